using System.Diagnostics.CodeAnalysis;
using System.Text;
using FrameFarm.Bundles;
using FrameFarm.Compiling;
using FrameFarm.Html.Raster;
using FrameFarm.Limits;
using FrameFarm.Media;
using FrameFarm.Playback.Clips;
using FrameFarm.Playback.Inspection;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Options;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Stories;

/// <summary>
/// Paints any frame of a bundle, in any order. It serves one thread at a time, so each worker makes its own.
/// </summary>
public sealed class FrameRenderer : IDisposable
{
    private readonly Bundle _bundle;
    private readonly double _scale;
    private readonly bool _hasBrowser;
    private readonly Budget _budget;
    private readonly CompiledStory _story;
    private readonly BackgroundMovie? _film;
    private readonly MotionBlur? _blur;
    private Rasterizer? _rasterizer;
    private Exposure? _exposure;

    /// <summary>Compiles the bundle's story.</summary>
    /// <param name="plugins">Those that this process allows.</param>
    /// <exception cref="StoryException">
    /// The bundle needs a plugin that is not allowed, or another build of one.
    /// </exception>
    public FrameRenderer(Bundle bundle, double scale = 1, PluginList? plugins = null)
        : this(
            bundle,
            scale,
            plugins ?? PluginList.None,
            BudgetedWork.LimitsOfEnvironment(),
            CancellationToken.None
        ) { }

    /// <param name="forPages">An engine with a browser, for the pages of scenes that need one.</param>
    [SuppressMessage("Design", "CA1068", Justification = "What few callers have comes last.")]
    internal FrameRenderer(
        Bundle bundle,
        double scale,
        PluginList plugins,
        LimitSet limits,
        CancellationToken cancellation,
        IFrameEngine? forPages = null
    )
    {
        _bundle = bundle;
        _hasBrowser = forPages is not null;
        _scale = scale;
        _blur = bundle.Contents.MotionBlur;
        _budget = new Budget(limits);
        _story = _budget.Load(file: "", Compile, cancellation);
        _film = BackgroundMovie.Of(bundle);
        (Width, Height) = bundle.Facts.SizeAt(scale);

        CompiledStory Compile()
        {
            bundle.Facts.CheckLimits(limits, scale);
            if (_blur is { IsValid: false })
            {
                throw new StoryException(
                    new Diagnostic("bundle", "Its motion blur is out of range. Make the bundle again.")
                );
            }

            return BundleCompiler.Compile(bundle, plugins, _budget, OpenPage);
        }

        IFrameSource OpenPage(Bundle page, double fit) =>
            (forPages ?? new SkiaEngine()).Open(page, scale * fit, limits);
    }

    /// <summary>Of a frame, in pixels.</summary>
    public int Width { get; }

    /// <summary>Of a frame, in pixels.</summary>
    public int Height { get; }

    /// <summary>Paints a frame, whose pixels are valid until the next call.</summary>
    /// <exception cref="StoryException">
    /// An image turns out to be damaged, or the frame needs a browser.
    /// </exception>
    public Frame Render(int frame) => Render(frame, CancellationToken.None);

    internal Frame Render(int frame, CancellationToken cancellation)
    {
        if (!_hasBrowser && _bundle.NeedsBrowserAt(frame))
        {
            var message = $"Frame {frame} needs a browser. Render it with \"framefarm render --trusted\".";
            throw new StoryException(new Diagnostic("bundle", message));
        }

        // The frame's own pixels have a limit of their own, so they are made before its memory is counted.
        var rasterizer = _rasterizer ??= new Rasterizer(_story.Page, _scale, new(Width, Height));
        Func<Frame> paint = () => Paint(rasterizer, frame);
        if (_blur is not null)
        {
            var exposure = _exposure ??= new Exposure(Width, Height);
            paint = () => Expose(rasterizer, exposure, _blur.InstantsOf(frame));
        }

        var painted = During(paint, cancellation);
        if (_story.Page.Error is { } error)
        {
            throw new StoryException(new Diagnostic(error.Place, error.Message));
        }

        return _film?.Behind(painted, frame) ?? painted;
    }

    /// <summary>
    /// A hash of what a frame shows, whichever story it is in and wherever, found without painting it. A
    /// frame that shows something whose look cannot be told beforehand, such as a plugin's drawing, gets a
    /// hash that is only this bundle's and this frame's.
    /// </summary>
    internal string Fingerprint(int frame) => Fingerprint(frame, CancellationToken.None);

    internal string Fingerprint(int frame, CancellationToken cancellation)
    {
        var shown = During(() => LookOf(frame), cancellation) ?? PlaceOf(frame);
        var behind = Encoding.UTF8.GetBytes(_film?.IdentityAt(frame) ?? "");
        return Bundle.HashOf([.. shown, .. behind]);
    }

    /// <summary>Gives the animated values and the boxes of a frame without painting it.</summary>
    internal FrameInspection Inspect(double frame) =>
        _budget.Show(() => Inspector.Inspect(_story.Player, frame), CancellationToken.None);

    internal StoryOverview Overview() => OverviewWriter.Write(_story.Player, _story.Scope);

    /// <inheritdoc/>
    public void Dispose()
    {
        _rasterizer?.Dispose();
        _film?.Dispose();
        _story.Dispose();
    }

    private byte[] PlaceOf(int frame)
    {
        var decoder = _bundle.Contents.ShowsClips ? MediaFile.InstalledDecoder : "";
        return Encoding.UTF8.GetBytes(
            FormattableString.Invariant($"{_bundle.Hash} {_scale:R} {frame} {decoder}")
        );
    }

    private Frame Paint(Rasterizer rasterizer, double instant)
    {
        _story.Player.Show(instant);
        var damage = rasterizer.Draw();
        return new Frame(Width, Height, rasterizer.Pixels, damage);
    }

    private Frame Expose(Rasterizer rasterizer, Exposure exposure, IEnumerable<double> instants)
    {
        exposure.Open();
        foreach (var instant in instants)
        {
            exposure.Add(Paint(rasterizer, instant));
        }

        return exposure.Close();
    }

    /// <summary>A frame in which nothing moves has the fingerprint that it has without blur.</summary>
    private byte[]? LookOf(int frame)
    {
        var looks = new List<byte[]>();
        foreach (var instant in _blur?.InstantsOf(frame) ?? [frame])
        {
            _story.Player.Show(instant);
            if (_story.Page.Fingerprint((float)_scale) is not { } look)
            {
                return null;
            }

            looks.Add(look);
        }

        var isStill = looks.TrueForAll(look => look.AsSpan().SequenceEqual(looks[0]));
        return isStill ? looks[0] : [.. looks.SelectMany(look => look)];
    }

    /// <summary>Holds all the work on one frame to its limits.</summary>
    private T During<T>(Func<T> work, CancellationToken cancellation)
    {
        _story.Player.Document.Clips.Tick();
        return _budget.Show(work, cancellation);
    }
}
