using System.Drawing;
using FrameFarm.Bundles;
using FrameFarm.Limits;
using FrameFarm.Media.Video;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Farm.Jobs;

/// <summary>All that decides a job's output. It is fixed when the job is submitted.</summary>
[GenerateSerializer, Immutable]
internal sealed record JobSpec
{
    /// <summary>The hash of the story's bundle.</summary>
    [Id(0)]
    public required string Bundle { get; init; }

    /// <summary>
    /// Tells a story that uses <c>now()</c> when it is sent again, and so has become another bundle.
    /// </summary>
    [Id(17)]
    public string? TimelessBundle { get; init; }

    [Id(18)]
    public bool ShowsClips { get; init; }

    [Id(1)]
    public required Versions Versions { get; init; }

    [Id(2)]
    public required OutputFormat Format { get; init; }

    /// <summary>In pixels, after scaling.</summary>
    [Id(3)]
    public required int Width { get; init; }

    [Id(4)]
    public required int Height { get; init; }

    /// <summary>The frames to render.</summary>
    [Id(5)]
    public required FrameRange[] Frames { get; init; }

    /// <summary>The frames at which scenes and transitions start.</summary>
    [Id(6)]
    public int[] Edges { get; init; } = [];

    [Id(7)]
    public int FpsNumerator { get; init; } = 30;

    [Id(8)]
    public int FpsDenominator { get; init; } = 1;

    [Id(9)]
    public double Scale { get; init; } = 1;

    [Id(16)]
    public EncodingSettings Encoding { get; init; } = new();

    /// <summary>
    /// The background as a number. A client may have no engine to read it, so the coordinator does.
    /// </summary>
    [Id(19)]
    public int? BackgroundArgb { get; init; }

    [Id(12)]
    public int Priority { get; init; }

    /// <summary>The W3C trace context that all of the job's spans belong to.</summary>
    [Id(13)]
    public string? Trace { get; init; }

    /// <summary>The URL that is told when the job ends.</summary>
    [Id(14)]
    public string? Webhook { get; init; }

    /// <summary>
    /// Marks the results that this job makes, to tell them from those that it finds. A retry is a new run.
    /// </summary>
    [Id(15)]
    public long Run { get; init; }

    /// <summary>What people call the job.</summary>
    [Id(30)]
    public string? Name { get; init; }

    /// <summary>Those of a story that the farm itself has read.</summary>
    [Id(31)]
    public string[]? Warnings { get; init; }

    /// <summary>The bundle's stretches that a browser paints. Null if the job has no frame of any.</summary>
    [Id(20)]
    public FrameRange[]? BrowserFrames { get; init; }

    [Id(32)]
    public string? Template { get; init; }

    [Id(33)]
    public int? TemplateVersion { get; init; }

    /// <summary>With one, that batch takes the dispatcher's place for this job.</summary>
    [Id(34)]
    public BatchRow? Row { get; init; }

    /// <summary>
    /// The hash of the request that the farm made the bundle from. It tells a request that is sent again,
    /// even if its template or a download has changed meanwhile.
    /// </summary>
    [Id(35)]
    public string? Digest { get; init; }

    /// <summary>The address at which the job reached the server, for the link in its webhook.</summary>
    [Id(36)]
    public string? Origin { get; init; }

    /// <summary>Whose job it is. Null for the operator's.</summary>
    [Id(37)]
    public string? Team { get; init; }

    /// <summary>
    /// Whether its ranges are long even at 4K, which suits x264: that is quick, and each range costs a key frame.
    /// Jobs that 0.1.0 stored lack this, and so keep the ranges by which their progress was recorded.
    /// </summary>
    [Id(38)]
    public bool SparesKeyFrames { get; init; }

    /// <summary>
    /// The least that any of its ranges takes: a frame as it is painted, and as it is encoded.
    /// </summary>
    public long LeastMemory => 2L * 4 * Width * Height;

    public bool NeedsBrowser => BrowserFrames is not null;

    public int FrameCount => Frames.Sum(range => range.Count);

    internal FrameRate Rate => new(FpsNumerator, FpsDenominator);

    internal Color? Background => BackgroundArgb is { } argb ? Color.FromArgb(argb) : null;

    /// <summary>Null unless the output is a video.</summary>
    internal VideoSettings? Video =>
        Encoding.VideoIn(Format) is { } video ? video with { Background = Background } : null;

    /// <summary>
    /// All that a result's bytes depend on besides what its frames show. A GIF shares its PNG files with a
    /// sequence.
    /// </summary>
    internal string Recipe
    {
        get
        {
            if (Video is { } video)
            {
                var versions = Versions with { Browser = null };
                var preset = video.IsTuned ? "tuned" : video.Preset;
                return $"{versions} {video.Codec.Name} {Rate} {preset} {video.Crf} {Background}";
            }

            var stills = Format == OutputFormat.Gif ? OutputFormat.Png : Format;
            return $"{Versions.Engine} {stills} {Encoding.Quality} {Background}";
        }
    }

    /// <exception cref="BadRequestException">The settings are wrong, or do not suit the story.</exception>
    public static JobSpec For(Bundle bundle, RenderSettings settings, Versions versions, LimitSet limits)
    {
        var facts = bundle.Facts;
        var frames = settings.ChooseFrames(facts, limits);
        var (width, height) = facts.SizeAt(settings.Scale);
        var stretches = Stretch
            .Union(bundle.BrowserFrames)
            .ConvertAll(one => FrameRange.Between(one.Start, one.End));
        var forBrowser = stretches.FindAll(stretch => frames.Any(stretch.Overlaps));
        var job = new JobSpec
        {
            Bundle = bundle.Hash,
            TimelessBundle = bundle.TimelessHash,
            ShowsClips = bundle.Contents.ShowsClips,
            Versions = versions,
            Format = settings.Format,
            Width = width,
            Height = height,
            Frames = frames,
            Edges = [.. facts.Edges],
            BrowserFrames = forBrowser is [] ? null : [.. forBrowser],
            FpsNumerator = facts.FpsNumerator,
            FpsDenominator = facts.FpsDenominator,
            Scale = settings.Scale,
            Encoding = settings.Encoding,
            Priority = settings.Priority,
            SparesKeyFrames = settings.Encoding.VideoIn(settings.Format)?.Codec == VideoCodec.H264,
        };
        return job.On(versions);
    }

    /// <summary>
    /// A new run of the job, on those of these versions that it uses. Most images need no ffmpeg.
    /// </summary>
    public JobSpec On(Versions versions)
    {
        string? encoder = null;
        if (Format.NeedsFfmpeg && versions.Encoder is { } all)
        {
            encoder = EncoderVersions.Narrow(all, Video?.Codec);
        }

        return this with
        {
            Versions = new Versions(versions.Engine, encoder)
            {
                Browser = NeedsBrowser ? versions.Browser : null,
            },
            Run = Random.Shared.NextInt64(),
        };
    }

    /// <exception cref="BadRequestException">
    /// The background is not an opaque or a transparent colour.
    /// </exception>
    public JobSpec WithBackgroundReadBy(IFrameEngine engine) =>
        this with
        {
            BackgroundArgb = Encoding.ParseBackground(engine)?.ToArgb(),
        };

    /// <summary>
    /// Whether the two ask for the same thing, whenever and of whichever version it was asked.
    /// </summary>
    public bool AsksSameAs(JobSpec other)
    {
        var isSameStory =
            Bundle == other.Bundle
            || (TimelessBundle is not null && TimelessBundle == other.TimelessBundle)
            || (Digest is not null && Digest == other.Digest);
        return isSameStory
            && Format == other.Format
            && Scale == other.Scale
            && Encoding == OnOwnTerms(other.Encoding)
            && Priority == other.Priority
            && Webhook == other.Webhook
            && Frames.AsSpan().SequenceEqual(other.Frames);

        // 0.1.0 stored the usual preset by its name, whether or not that had been asked for.
        EncodingSettings OnOwnTerms(EncodingSettings asked) =>
            !SparesKeyFrames && asked.Preset == Encoding.Preset
                ? asked with
                {
                    ChosenPreset = Encoding.ChosenPreset,
                }
                : asked;
    }

    internal bool NeedsBrowserFor(FrameRange range) => BrowserFrames?.Any(range.Overlaps) is true;

    /// <summary>
    /// What some frames depend on besides the <see cref="Recipe"/>: the browser, if it paints any.
    /// </summary>
    internal string? BrowserOf(FrameRange range) => NeedsBrowserFor(range) ? Versions.Browser : null;

    /// <summary>
    /// The frames of each result that a range makes: one segment, or a file for each frame.
    /// </summary>
    internal IEnumerable<FrameRange> PartsOf(FrameRange range) =>
        Format.IsMadeOfStills ? range.Frames().Select(frame => new FrameRange(frame, 1)) : [range];
}
