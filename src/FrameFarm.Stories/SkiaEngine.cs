using System.Drawing;
using FrameFarm.Bundles;
using FrameFarm.Html;
using FrameFarm.Limits;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Stories;

/// <summary>FrameFarm's own engine, which compiles a bundle's story and paints it with Skia.</summary>
/// <param name="plugins">Those that this process allows; by default, none.</param>
internal sealed class SkiaEngine(PluginList? plugins = null) : IFrameEngine
{
    private readonly PluginList _plugins = plugins ?? PluginList.None;

    public PluginList Plugins => _plugins;

    public string Version => BuildId.Of(typeof(SkiaEngine).Assembly);

    public IFrameSource Open(Bundle bundle, double scale, LimitSet limits) =>
        new SkiaFrameSource(bundle, scale, _plugins, limits);

    /// <summary>Opens a story whose scenes' pages another engine paints.</summary>
    public IFrameSource Open(Bundle bundle, double scale, LimitSet limits, IFrameEngine forPages) =>
        new SkiaFrameSource(bundle, scale, _plugins, limits) { ForPages = forPages };

    public string? FindOtherBuild(Bundle bundle) =>
        _plugins.FindOtherBuild(bundle) is { } id ? $"the plugin \"{id}\"" : null;

    public Color? ParseColor(string text)
    {
        var color = new CssValues(new Budget(LimitSet.Defaults)).ParseColor(text);
        return color is null ? null : Color.FromArgb((int)(uint)color.Value);
    }
}
