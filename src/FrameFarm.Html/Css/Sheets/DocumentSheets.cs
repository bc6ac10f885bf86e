using AngleSharp.Dom;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Selectors;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Css.Sheets;

/// <summary>
/// The author's style sheets: those that come with the page, then its <c>style</c> and <c>link</c> elements.
/// </summary>
internal sealed class DocumentSheets(
    IDocument document,
    PageSource page,
    Resources resources,
    Warnings warnings,
    Budget budget
)
{
    /// <summary>A script may give a shadow tree new sheets in every frame.</summary>
    private const int MostKept = 256;

    private readonly Dictionary<IShadowRoot, RuleSet> _ofShadowTrees = [];

    /// <summary>Each use of a component has the same sheets, so their rules are read once.</summary>
    private readonly Dictionary<ValueList<(string, string, string, string?)>, RuleSet> _byContent = [];
    private List<SheetElement>? _sheets;

    /// <summary>Those of the document's own tree. Their reach covers the shadow trees' too.</summary>
    public RuleSet Rules { get; private set; } = new();

    /// <summary>Whether the document has ever had one. Until then nothing need look for them.</summary>
    public bool HasShadowTrees { get; set; }

    public static bool IsSheetElement(IElement element) => element.LocalName is "style" or "link";

    /// <summary>
    /// Whether a change to the element's children may have added, altered or removed a sheet.
    /// </summary>
    public bool MayBeChangedInside(IElement element) =>
        HasShadowTrees
        || element.DescendantsAndSelf<IElement>().Any(IsSheetElement)
        || _sheets?.Exists(sheet => !document.Contains(sheet.Element)) == true;

    /// <summary>Reads the sheets again if they are not what they were, and tells whether it did.</summary>
    public bool Refresh()
    {
        // Whatever changes a shadow tree has it matched again, so its rules need only be looked up anew.
        _ofShadowTrees.Clear();
        var sheets = SheetsAmong(document.All);
        if (_sheets?.SequenceEqual(sheets) == true)
        {
            return false;
        }

        _sheets = sheets;
        _byContent.Clear();
        Rules = ReadInto(new RuleSet(), page.StyleSheets, sheets);
        return true;
    }

    /// <param name="tree">Null for the document's own.</param>
    public RuleSet RulesOf(IShadowRoot? tree)
    {
        if (tree is null)
        {
            return Rules;
        }

        if (_ofShadowTrees.TryGetValue(tree, out var rules))
        {
            return rules;
        }

        var sheets = SheetsAmong(tree.Descendants<IElement>());
        ValueList<(string, string, string, string?)> content =
        [
            .. sheets.Select(sheet => (sheet.Element.LocalName, sheet.Content, sheet.Media, sheet.Rewritten)),
        ];
        if (!_byContent.TryGetValue(content, out rules) || rules.HasImpliedScope)
        {
            if (_byContent.Count == MostKept)
            {
                _byContent.Clear();
            }

            rules = ReadInto(new RuleSet { Reach = Rules.Reach }, [], sheets);
            _byContent[content] = rules;
        }

        _ofShadowTrees[tree] = rules;
        return rules;
    }

    private static List<SheetElement> SheetsAmong(IEnumerable<IElement> elements) =>
        [.. elements.Where(IsSheetElement).Select(SheetOf).OfType<SheetElement>()];

    private RuleSet ReadInto(RuleSet rules, IReadOnlyList<StyleSheetSource> first, List<SheetElement> sheets)
    {
        var reader = new SheetReader(rules, new SKSize(page.Width, page.Height), resources, warnings, budget);
        foreach (var given in first)
        {
            reader.Read(new SourceText(given.Text, given.Name, given.Folder));
        }

        sheets.ForEach(sheet => Read(sheet, reader));
        rules.Layers.RankFrom(0);
        return rules;
    }

    /// <summary>Null for an element that gives no sheet, such as a link to an icon.</summary>
    private static SheetElement? SheetOf(IElement element)
    {
        if (element.GetAttribute("type")?.ToLowerInvariant() is not (null or "" or "text/css"))
        {
            return null;
        }

        var media = element.GetAttribute("media") ?? "";
        if (element.LocalName == "style")
        {
            return new SheetElement(element, element.TextContent, media);
        }

        // An alternate sheet applies only once the reader has chosen it.
        var applies =
            HasRelation(element, "stylesheet")
            && !HasRelation(element, "alternate")
            && !element.HasAttribute("disabled");
        var href = element.GetAttribute("href");
        if (!applies || string.IsNullOrEmpty(href))
        {
            return null;
        }

        return new SheetElement(element, href, media) { Rewritten = element.FirstChild?.TextContent };
    }

    private static bool HasRelation(IElement link, string relation) =>
        AttributeSelectors.HasWord(link.GetAttribute("rel"), relation, StringComparison.OrdinalIgnoreCase);

    private void Read(SheetElement sheet, SheetReader reader)
    {
        reader.Owner = sheet.Element;
        var place = new SourcePlace(SourceText.Of(sheet.Element), 0);
        if (!reader.Matches(sheet.Media, place))
        {
            return;
        }

        if (sheet.Element.LocalName == "link")
        {
            var url = Resources.Resolve("", sheet.Content);
            if (sheet.Rewritten is null)
            {
                reader.ReadFile(url, place);
            }
            else
            {
                reader.Read(
                    new SourceText(sheet.Rewritten, Resources.Describe(url), Resources.FolderOf(url))
                );
            }

            return;
        }

        var source = OriginOf(sheet.Element) is { } origin
            ? new SourceText(sheet.Content, page.Name, "") { Origin = origin }
            : new SourceText(sheet.Content, $"<style> in {page.Name}", "")
            {
                Written = ElementOrigin.Of(sheet.Element),
            };
        reader.Read(source);
    }

    /// <summary>
    /// Where a style element's text starts in the document, if that is where it was written.
    /// </summary>
    private (int Line, int Column)? OriginOf(IElement style)
    {
        var start = style.SourceReference?.Position.Index ?? -1;
        if (start < 0 || start > page.Html.Length)
        {
            return null;
        }

        // The position may be in other markup, which the element was parsed from later.
        if (!page.Html.AsSpan(start).StartsWith("<style", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var before = page.Html.AsSpan(0, page.Html.IndexOf('>', start) + 1);
        return (before.Count('\n') + 1, before.Length - before.LastIndexOf('\n'));
    }

    /// <param name="Content">A style element's text, or a link's URL.</param>
    private sealed record SheetElement(IElement Element, string Content, string Media)
    {
        /// <summary>A linked sheet as a script has left it. A recording puts that inside the link.</summary>
        public string? Rewritten { get; init; }
    }
}
