using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Columns;

/// <summary>A stretch of a tall column that stays in one piece.</summary>
internal readonly record struct Unbreakable(
    float Top,
    float Bottom,
    bool StartsColumn = false,
    bool KeepsWithLast = false
);

/// <summary>
/// Finds where content may break, by CSS Fragmentation 3 section 4: between blocks, and between lines.
/// </summary>
internal sealed class Unbreakables(BoxLayout layout)
{
    private readonly List<Unbreakable> _parts = [];
    private readonly List<Unbreakable> _floats = [];

    /// <summary>From the top down, and with no overlap.</summary>
    public static List<Unbreakable> In(BoxLayout layout, BlockBox flow, LayoutResult result)
    {
        var found = new Unbreakables(layout);
        found.AddContent(flow, result, 0);
        List<Unbreakable> joined = [];
        foreach (var part in found._parts.Concat(found._floats).OrderBy(part => part.Top))
        {
            if (joined is [.., var last] && (part.KeepsWithLast || part.Top < last.Bottom))
            {
                joined[^1] = last with { Bottom = Math.Max(last.Bottom, part.Bottom) };
            }
            else
            {
                joined.Add(joined.Count == 0 ? part with { Top = 0 } : part);
            }
        }

        return joined;
    }

    /// <summary>
    /// Only plain blocks of automatic height are broken. All others move to a column whole.
    /// </summary>
    private static bool CanBreakInside(BlockBox box) =>
        box.Formatting is Formatting.Blocks or Formatting.Lines
        && box.Style.Box is { AvoidsBreakInside: false, Height.IsAuto: true, LineClamp: null }
        && !box.Style.Box.Contain.HasAny(Containment.BlockSize)
        && !box.IsScrollContainer;

    private void AddContent(BlockBox box, LayoutResult result, float top)
    {
        layout.Apply(box, result);
        var text = box.Style.Text;
        var lines = result.Lines;
        for (var i = 0; i < lines.Count; i++)
        {
            // Section 3.3: a break leaves at least "orphans" lines before it, and "widows" lines after.
            var wouldStrand = i > 0 && (i < text.Orphans || lines.Count - i < text.Widows);
            _parts.Add(
                new Unbreakable(top + lines[i].Top, top + lines[i].Bottom, KeepsWithLast: wouldStrand)
            );
        }

        var after = BreakRule.Auto;
        foreach (var child in box.FlowChildren().Where(child => !child.IsOutsideMarker))
        {
            var (own, corner, margin, _, _) = child.Placement;
            var y = top + corner.Y;
            if (child.IsFloat)
            {
                _floats.Add(new Unbreakable(y - margin.Top, y + own.Height + margin.Bottom));
            }
            else if (box.Formatting == Formatting.Blocks)
            {
                // Of the two rules that meet between siblings, the stronger holds.
                var before = child.Style.Box.BreakBefore;
                AddBlock(child, y, before > after ? before : after);
                after = child.Style.Box.BreakAfter;
            }
        }
    }

    /// <summary>
    /// A box's edges stay with its first and last content. Its top margin is lost at a break that is not
    /// forced.
    /// </summary>
    private void AddBlock(BlockBox box, float top, BreakRule before)
    {
        var first = _parts.Count;
        var result = box.Placement.Result;
        if (CanBreakInside(box))
        {
            AddContent(box, result, top);
        }

        if (_parts.Count == first)
        {
            _parts.Add(new Unbreakable(top, top));
        }

        var isForced = before == BreakRule.Column;
        var startsColumn = isForced || _parts[first].StartsColumn;
        var start = isForced && first > 0 ? Math.Max(_parts[first - 1].Bottom, top - box.Margin.Top) : top;
        var keepsWithLast = !startsColumn && before == BreakRule.Avoid;
        _parts[first] = new Unbreakable(start, _parts[first].Bottom, startsColumn, keepsWithLast);
        _parts[^1] = _parts[^1] with { Bottom = Math.Max(_parts[^1].Bottom, top + result.Height) };
    }
}
