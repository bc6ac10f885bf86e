using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;
using FrameFarm.Bundles;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Media;
using FrameFarm.Playback.Clips;
using FrameFarm.Stories;

namespace FrameFarm.Compiling.Tracks;

/// <summary>
/// How a clip or a sound is to be played, as a track's fields or an element's attributes say. Times are in
/// seconds.
/// </summary>
internal sealed class MediaTrack
{
    public static readonly string[] Fields =
    [
        "id",
        "src",
        "start",
        "duration",
        "trimStart",
        "trimEnd",
        "rate",
        "loop",
        "volume",
        "fadeIn",
        "fadeOut",
        "pan",
        "duck",
        "loudness",
    ];

    public const double LoudestVolume = 16;

    /// <summary>A trim must leave at least a millisecond.</summary>
    private const double ShortestTrim = 0.001;

    /// <summary>Keeps the rate finite for a track that is fitted into no time at all.</summary>
    private const double LeastRoom = 1e-6;

    private readonly StoryBuilder _story;
    private readonly Func<string, Datum?> _field;
    private readonly Lazy<MediaFile> _file;
    private readonly double? _length;
    private readonly double? _trimEnd;

    /// <summary>Null for a track that is fitted to its duration or its scene.</summary>
    private readonly double? _rate;
    private readonly Sound _sound;

    /// <param name="origin">When its scene starts.</param>
    /// <param name="isClip">It lasts as long as the file's picture, not its sound.</param>
    public MediaTrack(Datum src, Func<string, Datum?> field, double origin, bool isClip, StoryBuilder story)
    {
        Source = src;
        _story = story;
        IsClip = isClip;
        var url = story.Evaluator.Text(src);
        field = UrlTrim.Under(field, url, src, story.Document);
        _field = field;
        _file = new(() => story.Document.Clips.Open(url, src));
        _length = Time("duration");
        _trimEnd = Time("trimEnd");
        var isFitted =
            field("rate")?.Content is "fit" || story.Evaluator.Peek(field("rate")) is TextValue("fit");
        _rate = isFitted ? null : Number("rate", Sound.SlowestRate, Sound.FastestRate);
        _sound = new Sound(origin + (Time("start") ?? 0), End: 0)
        {
            TrimStart = Time("trimStart") ?? 0,
            Loops = story.Evaluator.Settle(field("loop"))?.Flag ?? false,
            Volume = Number("volume", 0, LoudestVolume),
            FadeIn = Time("fadeIn") ?? 0,
            FadeOut = Time("fadeOut") ?? 0,
        };
        Mixing = TrackMixing.Read(field, story);

        double? Time(string name) => field(name) is { } time ? Times.Length(time, story) : null;

        double Number(string name, double least, double most)
        {
            if (field(name) is not { } given)
            {
                return 1;
            }

            var number = story.Evaluator.Number(given);
            if (number >= least && number <= most)
            {
                return number;
            }

            var range = FormattableString.Invariant($"from {least} to {most}");
            throw given.Error($"This must be {range}, where 1 leaves it as it is.");
        }
    }

    public Datum Source { get; }

    public bool IsClip { get; }

    /// <summary>
    /// What steps move to change its volume or its pan: its own element, or one that stands for it.
    /// </summary>
    public IElement? Element { get; init; }

    public TrackMixing Mixing { get; }

    public double Volume => _sound.Volume;

    public bool IsSilent => Element?.HasAttribute("muted") == true || (IsClip && File.Sound is null);

    public MediaFile File => _file.Value;

    public double Start => _sound.Start;

    /// <summary>When it has played once, or for its duration. Null if it is stretched to its scene.</summary>
    public double? OwnEnd => Start + (_length ?? (TrimEnd - _sound.TrimStart) / _rate);

    /// <summary>The <see cref="OwnEnd"/> if an encoder's padding counts as sound.</summary>
    public double? PaddedEnd =>
        OwnEnd is not null && _length is null && !IsClip
            ? Start
                + (
                    (Math.Min(_trimEnd ?? double.MaxValue, File.Sound!.PaddedDuration) - _sound.TrimStart)
                    / _rate
                )
            : OwnEnd;

    private double TrimEnd
    {
        get
        {
            var duration = IsClip ? File.Video?.Duration : File.Sound?.Duration;
            if (duration is not { } whole)
            {
                var missing = IsClip ? "picture" : "sound";
                throw Source.Error(
                    $"{ClipLibrary.NameOf(Source.Text)} has no {missing}. Name a file that has."
                );
            }

            var end = Math.Min(_trimEnd ?? whole, whole);
            if (end - _sound.TrimStart >= ShortestTrim)
            {
                return end;
            }

            var blamed = _field("trimStart") ?? _field("trimEnd") ?? Source;
            var lasts = FormattableString.Invariant($"the file lasts {whole:0.###}s");
            throw blamed.Error(
                $"The trim leaves nothing to play. It must start before it ends, and {lasts}."
            );
        }
    }

    public static bool IsIdOf(IElement element, string name) =>
        element.Id is { } id && (name == id || name == $"#{id}");

    /// <summary>Whether a name is its id, its file, or a selector that matches its element.</summary>
    public bool IsCalled(string name) =>
        name == Source.Text || (Element is not null && (IsIdOf(Element, name) || IsSelectedBy(name)));

    /// <summary>Settles it in a scene that ends at a time.</summary>
    public Sound Until(double sceneEnd)
    {
        var span = TrimEnd - _sound.TrimStart;
        var room = _length ?? sceneEnd - Start;
        var rate = _rate ?? span / Math.Max(room, LeastRoom);
        var length = _sound.Loops ? room : Math.Min(room, span / rate);
        return _sound with
        {
            End = Math.Min(sceneEnd, Start + length),
            Rate = rate,

            // The decoder knows best where a whole sound ends.
            TrimEnd = IsClip || _trimEnd < File.Sound!.Duration ? TrimEnd : null,
        };
    }

    private bool IsSelectedBy(string name)
    {
        try
        {
            return _story.Index.Find(_story.Document.Root, name, Source).Contains(Element);
        }
        catch (StoryException)
        {
            // The name of a file need not be a valid selector.
            return false;
        }
    }
}
