using AngleSharp.Dom;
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
    private List<SheetElement>? _sheets;

    public RuleSet Rules { get; private set; } = new();

    public static bool IsSheetElement(IElement element) => element.LocalName is "style" or "link";

    /// <summary>
    /// Whether a change to the element's children may have added, altered or removed a sheet.
    /// </summary>
    public bool MayBeChangedInside(IElement element) =>
        element.DescendantsAndSelf<IElement>().Any(IsSheetElement)
        || _sheets?.Exists(sheet => !document.Contains(sheet.Element)) == true;

    /// <summary>Reads the sheets again if they are not what they were, and tells whether it did.</summary>
    public bool Refresh()
    {
        var sheets = document.All.Where(IsSheetElement).Select(SheetOf).OfType<SheetElement>().ToList();
        if (_sheets?.SequenceEqual(sheets) == true)
        {
            return false;
        }

        _sheets = sheets;
        Rules = new RuleSet();
        var reader = new SheetReader(Rules, new SKSize(page.Width, page.Height), resources, warnings, budget);
        foreach (var given in page.StyleSheets)
        {
            reader.Read(new SourceText(given.Text, given.Name, given.Folder));
        }

        sheets.ForEach(sheet => Read(sheet, reader));
        Rules.Layers.RankFrom(0);
        return true;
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
        return applies && !string.IsNullOrEmpty(href) ? new SheetElement(element, href, media) : null;
    }

    private static bool HasRelation(IElement link, string relation) =>
        AttributeSelectors.HasWord(link.GetAttribute("rel"), relation, StringComparison.OrdinalIgnoreCase);

    private void Read(SheetElement sheet, SheetReader reader)
    {
        var place = new SourcePlace(SourceText.Of(sheet.Element), 0);
        if (!reader.Matches(sheet.Media, place))
        {
            return;
        }

        if (sheet.Element.LocalName == "link")
        {
            reader.ReadFile(Resources.Resolve("", sheet.Content), place);
            return;
        }

        var source = OriginOf(sheet.Element) is { } origin
            ? new SourceText(sheet.Content, page.Name, "") { Origin = origin }
            : new SourceText(sheet.Content, $"<style> in {page.Name}", "");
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
    private sealed record SheetElement(IElement Element, string Content, string Media);
}
