using FrameFarm.Bundles;
using FrameFarm.Limits;
using FrameFarm.Media;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Stories;

/// <summary>
/// A <see cref="FrameRenderer"/> as a frame source. Each call does all its work on one thread, as a
/// <see cref="Budget"/> needs, and that thread is never the pool's.
/// </summary>
internal sealed class SkiaFrameSource(Bundle bundle, double scale, PluginList plugins, LimitSet limits)
    : IFrameSource
{
    private readonly WorkThread _thread = new();
    private FrameRenderer? _renderer;

    /// <summary>An engine with a browser, for the pages of scenes that need one.</summary>
    public IFrameEngine? ForPages { get; init; }

    public async ValueTask<int> CountFramesAsync(CancellationToken cancellation)
    {
        await _thread;
        Compile(cancellation);
        return bundle.Facts.FrameCount;
    }

    public async ValueTask<string> FingerprintAsync(int frame, CancellationToken cancellation)
    {
        await _thread;
        return Compile(cancellation).Fingerprint(frame, cancellation);
    }

    public async ValueTask<Frame> RenderAsync(int frame, CancellationToken cancellation)
    {
        await _thread;
        return Compile(cancellation).Render(frame, cancellation);
    }

    /// <summary>The manifest lists the sounds, so the story need not be compiled for them.</summary>
    public ValueTask<IReadOnlyList<SoundFile>> ListSoundsAsync(CancellationToken cancellation)
    {
        var sounds = bundle.Sounds.Select(listed => new SoundFile(bundle.Blobs[listed.Blob], listed.Sound));
        return new(sounds.ToList());
    }

    public ValueTask DisposeAsync()
    {
        _thread.Dispose();
        _renderer?.Dispose();
        return ValueTask.CompletedTask;
    }

    private FrameRenderer Compile(CancellationToken cancellation) =>
        _renderer ??= new FrameRenderer(bundle, scale, plugins, limits, cancellation, ForPages);
}
