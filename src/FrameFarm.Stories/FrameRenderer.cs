using System.Text;
using FrameFarm.Html.Raster;
using FrameFarm.Media;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Clips;
using FrameFarm.Stories.Plugins;
using FrameFarm.Stories.Scores;

namespace FrameFarm.Stories;

/// <summary>
/// Paints any frame of a bundle, in any order. It serves one thread at a time, so each worker makes its own.
/// </summary>
/// <param name="plugins">Those that this process allows.</param>
/// <exception cref="StoryException">
/// The bundle needs a plugin that is not allowed, or another build of one.
/// </exception>
public sealed class FrameRenderer(Bundle bundle, double scale = 1, PluginList? plugins = null) : IDisposable
{
    private readonly CompiledStory _story = Bounded.Loading("", () =>
    {
        bundle.Facts.CheckLimits(scale);
        return CompiledStory.Of(bundle, plugins ?? PluginList.None);
    });

    private readonly BackgroundMovie? _film = BackgroundMovie.Of(bundle);
    private Rasterizer? _rasterizer;

    /// <summary>Of a frame, in pixels.</summary>
    public int Width { get; } = bundle.Facts.SizeAt(scale).Width;

    /// <summary>Of a frame, in pixels.</summary>
    public int Height { get; } = bundle.Facts.SizeAt(scale).Height;

    /// <summary>Paints a frame, whose pixels are valid until the next call.</summary>
    /// <exception cref="StoryException">An image turns out to be damaged.</exception>
    public Frame Render(int frame)
    {
        _rasterizer ??= new Rasterizer(_story.Page, scale);
        var damage = At(frame, _rasterizer.Draw);
        if (_story.Page.Error is { } error)
        {
            throw new StoryException(new Diagnostic(error.Place, error.Message));
        }

        var painted = new Frame(Width, Height, _rasterizer.Pixels, damage);
        return _film?.Behind(painted, frame) ?? painted;
    }

    /// <summary>
    /// A hash of what a frame shows, whichever story it is in and wherever, found without painting it. A
    /// frame that shows something whose look cannot be told beforehand, such as a plugin's drawing, gets a
    /// hash that is only this bundle's and this frame's.
    /// </summary>
    internal string Fingerprint(int frame)
    {
        var shown = At(frame, () => _story.Page.Fingerprint((float)scale))
            ?? Encoding.UTF8.GetBytes(
                FormattableString.Invariant(
                    $"{bundle.Hash} {scale:R} {frame} {(bundle.Contents.ShowsClips ? MediaFile.InstalledDecoder : "")}"
                )
            );
        return Bundle.HashOf([.. shown, .. Encoding.UTF8.GetBytes(_film?.IdentityAt(frame) ?? "")]);
    }

    /// <summary>Gives the animated values and the boxes of a frame without painting it.</summary>
    internal FrameInspection Inspect(int frame) => Bounded.Showing(() => Inspector.Inspect(_story, frame));

    internal StoryScore Score() => ScoreWriter.Write(_story);

    /// <inheritdoc/>
    public void Dispose()
    {
        _rasterizer?.Dispose();
        _film?.Dispose();
        _story.Dispose();
    }

    private T At<T>(int frame, Func<T> work) =>
        Bounded.Showing(() =>
        {
            _story.Stage.Clips.Tick();
            _story.Show(frame);
            return work();
        });
}
