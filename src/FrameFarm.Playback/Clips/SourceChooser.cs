using AngleSharp.Dom;
using FrameFarm.Html;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Documents;
using FrameFarm.Stories;

namespace FrameFarm.Playback.Clips;

/// <param name="Element">The media element itself, or one of its sources.</param>
/// <param name="Remarks">
/// What is worth a warning, each with the source and the attribute that it is about.
/// </param>
internal sealed record SourceChoice(
    IElement Element,
    IReadOnlyList<(IElement Source, string Attribute, string Message)> Remarks
);

/// <summary>
/// Picks the first <c>source</c> whose <c>media</c> and <c>type</c> suit, and whose file can be played:
/// https://html.spec.whatwg.org/multipage/media.html#concept-media-load-algorithm.
/// </summary>
/// <param name="open">Opens a source's file, or throws the reason why it cannot.</param>
internal sealed class SourceChooser(Page page, Action<IElement> open)
{
    /// <summary>What follows <c>video/</c>, <c>audio/</c> and the like, without any <c>x-</c>.</summary>
    private const string PlayedTypes =
        "mp4 m4v m4a quicktime 3gpp 3gpp2 webm matroska ogg opus gif apng png mpeg mpeg3 mp3 aac "
        + "wav wave vnd.wave pn-wav aiff flac octet-stream";

    private readonly Dictionary<IElement, (string Markup, SourceChoice Choice)> _chosen = [];

    /// <summary>Null for an element that names no file.</summary>
    public SourceChoice? For(IElement media)
    {
        if (HasUrl(media))
        {
            return new SourceChoice(media, []);
        }

        var sources = media.Children.Where(child => child.LocalName == "source" && HasUrl(child)).ToList();
        if (sources.Count == 0)
        {
            return null;
        }

        // An animation or a script may change the sources.
        var markup = string.Concat(sources.Select(source => source.OuterHtml));
        if (!_chosen.TryGetValue(media, out var known) || known.Markup != markup)
        {
            known = (markup, Choose(sources));
            _chosen[media] = known;
        }

        return known.Choice;
    }

    private static bool HasUrl(IElement element) => !string.IsNullOrWhiteSpace(element.GetAttribute("src"));

    private static bool IsPlayed(string? type)
    {
        var subtype = (type ?? "").Split(';')[0].Split('/')[^1].Trim().ToLowerInvariant();
        return subtype == ""
            || NamePatterns.Match(PlayedTypes, subtype is ['x', '-', .. var rest] ? rest : subtype);
    }

    /// <summary>Where a browser would show nothing, this plays what it can, and says so.</summary>
    private SourceChoice Choose(List<IElement> sources)
    {
        var remarks = new List<(IElement, string, string)>();
        var suitable = sources.FindAll(source =>
            IsPlayed(source.GetAttribute("type")) && Holds(source, remarks)
        );
        var ranked = suitable.Union(sources).ToList();
        foreach (var source in ranked)
        {
            page.Budget.Check();
            if (ranked.Count > 1 && ProblemWith(source) is { } problem)
            {
                remarks.Add((source, "src", $"{problem} The next <source> is played."));
                continue;
            }

            if (!suitable.Contains(source))
            {
                var reason = IsPlayed(source.GetAttribute("type")) ? "media" : "type";
                remarks.Add(
                    (source, reason, "This does not suit, but it is played since no other <source> can be.")
                );
            }

            return new SourceChoice(source, remarks);
        }

        // Playing it gives the error.
        return new SourceChoice(ranked[0], []);
    }

    private string? ProblemWith(IElement source)
    {
        try
        {
            open(source);
            return null;
        }
        catch (StoryException problem)
        {
            return problem.Diagnostic.Message;
        }
    }

    private bool Holds(IElement source, List<(IElement, string, string)> remarks)
    {
        var warnings = new Warnings();
        var query = CssTokenizer.Read(source.GetAttribute("media")?.Trim() ?? "", page.Budget);
        var queries = new MediaQueries(new(page.Size.Width, page.Size.Height), warnings, page.Budget);
        var holds = queries.Match(query, new SourcePlace(SourceText.Of(source), 0));
        remarks.AddRange(warnings.All.Select(warning => (source, "media", warning.Message)));
        return holds;
    }
}
