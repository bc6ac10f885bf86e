using System.Drawing;
using FrameFarm.Bundles;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Chromium.Painting;

/// <summary>Paints with Skia, and with Chromium where a bundle says so.</summary>
/// <param name="allowsScripts">Whether this process may run a bundle's scripts.</param>
internal sealed class MixedEngine(SkiaEngine skia, bool allowsScripts) : IFrameEngine
{
    public string Version => BuildId.Of(typeof(MixedEngine).Assembly);

    /// <summary>
    /// Turns a story's limits into those of its browser, where the user has set these apart.
    /// </summary>
    public Func<LimitSet, LimitSet> BrowserLimits { get; init; } = limits => limits;

    public IFrameSource Open(Bundle bundle, double scale, LimitSet limits)
    {
        if (allowsScripts && bundle.BrowserFrames.Count > 0 && bundle.Contents.OnlyScenesNeedBrowser)
        {
            return skia.Open(bundle, scale, limits, forPages: this);
        }

        // Without leave, Skia's source still gives its own frames and the sound, and refuses the rest.
        var source = skia.Open(bundle, scale, limits);
        var usesBrowser = allowsScripts && bundle.BrowserFrames.Count > 0;
        return usesBrowser
            ? new ChromiumFrameSource(bundle, scale, source, skia.Plugins, BrowserLimits(limits))
            : source;
    }

    public string? FindOtherBuild(Bundle bundle) => skia.FindOtherBuild(bundle);

    public Color? ParseColor(string text) => skia.ParseColor(text);
}
