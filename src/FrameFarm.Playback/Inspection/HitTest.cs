using System.Drawing;
using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Html;

namespace FrameFarm.Playback.Inspection;

/// <summary>
/// Finds the elements at a point of a page as it is shown. It goes by their bounding boxes, so the corners
/// round a turned or a round one count as part of it.
/// </summary>
internal sealed class HitTest(Page page)
{
    /// <summary>Any of these but "none" starts a stacking context.</summary>
    private static readonly string[] Effects =
    [
        "transform",
        "translate",
        "rotate",
        "scale",
        "filter",
        "clip-path",
    ];

    private static readonly string[] Pictures = ["img", "video", "canvas"];

    private readonly IReadOnlyDictionary<IElement, RectangleF> _boxes = page.BoundingBoxes();
    private readonly Dictionary<IElement, int> _order = page
        .Document.All.Index()
        .ToDictionary(each => each.Item, each => each.Index);

    /// <summary>
    /// From the top down. Those that paint nothing come last, so that a clear box hides nothing under it.
    /// </summary>
    /// <param name="root">Only what is inside this counts.</param>
    public IEnumerable<(IElement Element, RectangleF Box)> At(PointF point, IElement root) =>
        _boxes
            .Where(each => each.Value.Contains(point) && each.Key != root && root.Contains(each.Key))
            .Where(each => _order.ContainsKey(each.Key) && CanBeSeen(each.Key, point))
            .OrderByDescending(each => Paints(each.Key))
            .ThenByDescending(each => LayersOf(each.Key), Comparer<StackLevel[]>.Create(Compare))
            .Select(each => (each.Key, each.Value));

    private static int Compare(StackLevel[] one, StackLevel[] other) => one.AsSpan().SequenceCompareTo(other);

    private static IEnumerable<IElement> Outwards(IElement element) =>
        element.GetInclusiveAncestors().OfType<IElement>();

    private bool CanBeSeen(IElement element, PointF point)
    {
        page.Budget.Check();
        return !Outwards(element).Any(outer => Value(outer, "opacity") == "0" || Cuts(outer));

        bool Cuts(IElement outer) =>
            _boxes.TryGetValue(outer, out var box)
            && !box.Contains(point)
            && outer.LocalName is not ("html" or "body")
            && Value(outer, "overflow-x") is "hidden" or "clip";
    }

    private bool Paints(IElement element) =>
        element.ChildNodes.OfType<IText>().Any(text => !string.IsNullOrWhiteSpace(text.Data))
        || Pictures.Contains(element.LocalName)
        || (element.NamespaceUri == NamespaceNames.SvgUri && element.ChildElementCount == 0)
        || Value(element, "background-color") is not ("" or "transparent" or "rgba(0, 0, 0, 0)")
        || Has(element, "background-image")
        || Has(element, "border-top-style");

    /// <summary>Its place in each stacking context round it, from the outermost: CSS 2, appendix E.</summary>
    private StackLevel[] LayersOf(IElement element)
    {
        var layers = new List<StackLevel>();
        StackLevel? positioned = null;
        foreach (var outer in Outwards(element).Reverse())
        {
            var isPositioned = Value(outer, "position") is not ("static" or "");
            var isItem = outer.ParentElement is { } parent && Value(parent, "display") is "flex" or "grid";
            var zIndex = isPositioned || isItem ? JsNumber.ParseFloat(Value(outer, "z-index")) : double.NaN;
            if (double.IsFinite(zIndex) || HasEffect(outer))
            {
                layers.Add(
                    new StackLevel(double.IsFinite(zIndex) ? zIndex : 0, IsLifted: true, _order[outer])
                );
                positioned = null;
            }
            else if (isPositioned)
            {
                positioned = new StackLevel(0, IsLifted: true, _order[outer]);
            }
        }

        if (positioned is { } nearest)
        {
            layers.Add(nearest);
        }

        var isPlaced = layers is [.., var last] && last.Order == _order[element];
        return isPlaced ? [.. layers] : [.. layers, new StackLevel(0, IsLifted: false, _order[element])];
    }

    private bool HasEffect(IElement element) =>
        Value(element, "opacity") is not ("1" or "") || Effects.Any(property => Has(element, property));

    private bool Has(IElement element, string property) => Value(element, property) is not ("none" or "");

    private string Value(IElement element, string property) => page.CascadedValue(element, property);

    /// <param name="IsLifted">It is painted over all that is in the flow.</param>
    private readonly record struct StackLevel(double ZIndex, bool IsLifted, int Order)
        : IComparable<StackLevel>
    {
        public int CompareTo(StackLevel other) =>
            (ZIndex, IsLifted, Order).CompareTo((other.ZIndex, other.IsLifted, other.Order));
    }
}
