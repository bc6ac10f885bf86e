using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using AngleSharp.Text;
using FrameFarm.Limits;

namespace FrameFarm.Html.Documents;

/// <summary>
/// Parses HTML within the limits. They are held while the parser runs, since its time grows with the square
/// of the nesting, and it ends with a recursive walk.
/// </summary>
internal static class Markup
{
    /// <summary>With this few tags, markup is too small to do harm before the cascade checks it.</summary>
    private const int FewTags = 64;

    /// <exception cref="LimitException">There are too many elements, or they nest too deeply.</exception>
    public static IHtmlDocument Parse(string html, Budget budget) =>
        Parser(depthOutside: 0, keepsLines: true, budget).ParseDocument(html);

    /// <summary>Sets <c>innerHTML</c>.</summary>
    /// <exception cref="LimitException">There are too many elements, or they nest too deeply.</exception>
    public static void SetHtml(this IElement element, string html, Budget budget)
    {
        var depth = DepthOf(element);
        budget.Limits.CheckSoFar(Limit.ElementDepth, depth);
        budget.Check();

        // The property's own parser takes no options, so one that does goes first.
        if (html.AsSpan().Count('<') > FewTags)
        {
            Parser(depth, keepsLines: false, budget).ParseFragment(html, element);
        }

        element.InnerHtml = html;
    }

    /// <summary>
    /// The offset of each element that <see cref="SetHtml"/> makes of some markup, in the document's order.
    /// One that the parser adds, such as a <c>tbody</c>, has that of the element before it.
    /// </summary>
    public static List<int> FindStarts(IElement holder, string html, Budget budget)
    {
        var nodes = Parser(depthOutside: 0, keepsLines: true, budget).ParseFragment(html, holder);
        var starts = new List<int>();
        foreach (var element in nodes.SelectMany(node => node.DescendantsAndSelf<IElement>()))
        {
            var start = element.SourceReference?.Position.Index ?? -1;
            starts.Add(start >= 0 ? start : starts.LastOrDefault());
        }

        return starts;
    }

    public static bool IsSvg(this IElement? element) => element?.NamespaceUri == NamespaceNames.SvgUri;

    private static HtmlParser Parser(int depthOutside, bool keepsLines, Budget budget)
    {
        var count = 0;
        IElement? last = null;
        return new HtmlParser(
            new HtmlParserOptions { IsKeepingSourceReferences = keepsLines, OnCreated = Check }
        );

        void Check(IElement element, TextPosition position)
        {
            count += 1 + CountReopened(last);
            budget.Limits.CheckSoFar(Limit.Elements, count);
            budget.Check();

            // An element has no parent yet when it is announced, but the one before it has.
            if (last is not null && depthOutside + DepthOf(last) > budget.Limits[Limit.ElementDepth])
            {
                var place = $"<{element.LocalName}> at line {position.Line}";
                throw budget.Limits.Refusal(Limit.ElementDepth).At(place);
            }

            last = element;
        }
    }

    /// <summary>
    /// The parser opens unclosed formatting elements again in each new block, and announces none of those.
    /// </summary>
    private static int CountReopened(IElement? block)
    {
        var count = 0;
        for (var inner = block?.LastElementChild; inner is not null; inner = inner.LastElementChild)
        {
            count++;
        }

        return count;
    }

    private static int DepthOf(INode node)
    {
        var depth = 0;
        for (var above = node.ParentElement; above is not null; above = above.ParentElement)
        {
            depth++;
        }

        return depth;
    }
}
