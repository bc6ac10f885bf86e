using System.Text;
using FrameFarm.Bundles;
using FrameFarm.Limits;
using FrameFarm.Media;
using FrameFarm.Playback.Clips;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Chromium.Painting;

/// <summary>
/// The frames of a bundle of which some or all need a browser. It starts one of its own when it comes to the
/// first of those, and leaves the rest, and the sound, to Skia's source.
/// </summary>
internal sealed class ChromiumFrameSource(
    Bundle bundle,
    double scale,
    IFrameSource skia,
    PluginList plugins,
    LimitSet limits
) : IFrameSource
{
    private readonly WorkThread _thread = new();
    private readonly CapturedFrames _captures = new(
        bundle.Facts.SizeAt(scale).Width,
        bundle.Facts.SizeAt(scale).Height
    );
    private readonly Lazy<BackgroundMovie?> _film = new(() => BackgroundMovie.Of(bundle));
    private readonly BrowserOnDemand _browser = new(bundle, limits, browser =>
        FrameViews.Open(browser, bundle, scale, plugins, limits)
    );
    private bool _wasCaptured;

    public ValueTask<int> CountFramesAsync(CancellationToken cancellation)
    {
        bundle.Facts.CheckLimits(limits, scale);
        return new(bundle.Facts.FrameCount);
    }

    /// <summary>
    /// What a script will draw cannot be told, so such a frame is known only by its place. The farm adds the
    /// browser's version to its key.
    /// </summary>
    public async ValueTask<string> FingerprintAsync(int frame, CancellationToken cancellation)
    {
        if (!bundle.NeedsBrowserAt(frame))
        {
            return await skia.FingerprintAsync(frame, cancellation);
        }

        await _thread;
        var decoder = bundle.Contents.ShowsClips ? MediaFile.InstalledDecoder : "";
        var place = FormattableString.Invariant(
            $"{bundle.Hash} {scale:R} {frame} {decoder} {_film.Value?.IdentityAt(frame)}"
        );
        return Bundle.HashOf(Encoding.UTF8.GetBytes(place));
    }

    public async ValueTask<Frame> RenderAsync(int frame, CancellationToken cancellation)
    {
        var isCaptured = bundle.NeedsBrowserAt(frame);
        var painted = isCaptured
            ? await CaptureAsync(frame, cancellation)
            : await skia.RenderAsync(frame, cancellation);

        // Each painter knows only what has changed since its own last frame.
        var isTurn = isCaptured != _wasCaptured;
        _wasCaptured = isCaptured;
        return isTurn ? painted with { Damage = [new(0, 0, painted.Width, painted.Height)] } : painted;
    }

    public ValueTask<IReadOnlyList<SoundFile>> ListSoundsAsync(CancellationToken cancellation) =>
        skia.ListSoundsAsync(cancellation);

    public async ValueTask DisposeAsync()
    {
        _thread.Dispose();
        if (_film.IsValueCreated)
        {
            _film.Value?.Dispose();
        }

        await skia.DisposeAsync();
        await _browser.DisposeAsync();
    }

    private async ValueTask<Frame> CaptureAsync(int frame, CancellationToken cancellation)
    {
        var png = await _browser.CaptureAsync(frame, cancellation);

        await _thread;
        var captured = _captures.Decode(png);
        return _film.Value?.Behind(captured, frame) ?? captured;
    }
}
