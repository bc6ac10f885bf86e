using AngleSharp.Dom;
using FrameFarm.Bundles;
using FrameFarm.Compiling.Captions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Media.Video;
using FrameFarm.Playback.Clips;
using FrameFarm.Playback.Documents;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Compiling.Tracks;

/// <summary>
/// The caption file that an element names, read as the element's attributes say. The element has
/// <see cref="Attribute"/>, or is a <c>track</c>.
/// </summary>
internal sealed class CaptionTrack
{
    public const string Attribute = "data-captions";

    private const int MostWords = 1000;

    /// <summary>
    /// Each of these keeps what is positioned inside an element from the rest of the frame.
    /// </summary>
    private static readonly string[] Confining =
    [
        "transform",
        "translate",
        "rotate",
        "scale",
        "perspective",
        "filter",
        "backdrop-filter",
    ];

    private readonly IElement _element;
    private readonly StoryBuilder _story;
    private readonly CaptionFile _file;
    private readonly int? _words;

    public CaptionTrack(IElement element, Datum src, StoryBuilder story)
    {
        _element = element;
        _story = story;
        Source = src;
        _words = Field("data-words")?.WholeNumber(1, MostWords);

        var name = Path.Combine(Path.GetDirectoryName(src.File) ?? "", ClipLibrary.NameOf(src.Text));
        var source = new CaptionSource(name, Document.Warn, Document.Budget)
        {
            UsesStyles = Field("data-file-styles")?.Choice("false", "true") != 0,
        };
        _file = CaptionFile.Read(TextFile.Decode(Document.Clips.Read(src.Text, src).Span, name), source);
    }

    public Datum Source { get; }

    /// <summary>Takes cues from the file's times to the timeline's.</summary>
    public required Func<List<Cue>, IEnumerable<Cue>> Clock { get; init; }

    private StoryDocument Document => _story.Document;

    /// <param name="endFrame">From this frame on, the element is not on display.</param>
    public Binding ShowIn(IElement host, int endFrame)
    {
        var isRightToLeft = Document.ComputedValue(host, "direction") == "rtl";
        var cues = Clock(_file.Arrange(_words, isRightToLeft, Document.Budget)).ToList();
        if (host == _element && cues.Exists(HasOwnLine) && ConfinementOf(host) is { } property)
        {
            Document.Warn(
                Source,
                $"A {property} on this element, or round it, keeps its cues from their own places in the "
                    + "frame. Put that on .cue, or add data-file-styles=\"false\"."
            );
            cues = cues.ConvertAll(cue => HasOwnLine(cue) ? cue with { Placement = null } : cue);
        }

        return new CueDisplay(host, cues, isRightToLeft, _story).Bind(endFrame);
    }

    /// <summary>
    /// The file's own cues are kept, since a few words at a time suit a picture but not a player's subtitles.
    /// </summary>
    /// <param name="language">The attribute that may name the language.</param>
    /// <param name="prefix">What the names of the attributes for a label and a default start with.</param>
    public SubtitleTrack AsSubtitles(string language, string prefix)
    {
        var cues = _file.Arrange(words: null, isRightToLeft: false, Document.Budget);
        return new SubtitleTrack(
            LanguageBy(language),
            _element.GetAttribute($"{prefix}label")?.Trim() ?? "",
            _element.HasAttribute($"{prefix}default"),
            CueSubtitles.Of(Clock(cues))
        );
    }

    private static bool HasOwnLine(Cue cue) => cue.Placement?.Line is not null;

    private Datum? Field(string name) => Document.Clips.Attribute(_element, name);

    private string? ConfinementOf(IElement host)
    {
        var around = host.GetInclusiveAncestors().OfType<IElement>().ToList();
        return Array.Find(Confining, property =>
            around.Exists(element => Document.ComputedValue(element, property) is not ("none" or ""))
        );
    }

    private string LanguageBy(string attribute)
    {
        if (Field(attribute) is { Text: not "" } given)
        {
            if (LanguageCodes.Find(given.Text) is null)
            {
                Document.Warn(
                    given,
                    "This is no language's code, so the track names none. Write one such as en or pt-BR."
                );
            }

            return LanguageCodes.Find(given.Text) ?? LanguageCodes.Unknown;
        }

        var ofPage = _element.Closest("[lang]")?.GetAttribute("lang");
        return LanguageCodes.Find(_file.Language ?? "")
            ?? LanguageCodes.Find(ofPage ?? "")
            ?? LanguageCodes.Unknown;
    }
}
