using FrameFarm.Html.Css.Controls;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Inline;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Sizing;

/// <summary>
/// Runs a box's own algorithm, unless its cache knows the answer. A parent may try a child under many
/// constraints and then place it with any of the results: <see cref="Apply"/> later makes the child's inside
/// agree with the one that was chosen. The algorithms call this for their children, so the choice among them
/// is left to a subclass that lies above them all.
/// </summary>
internal abstract class BoxLayout(InlineLayout lines, SKSize viewport, Budget budget)
{
    private int _pass;

    public Budget Budget => budget;

    public InlineLayout Lines { get; } = lines;

    public SKSize Viewport { get; } = viewport;

    public void StartPass() => _pass++;

    public LayoutResult LayOut(BlockBox box, in Constraints constraints)
    {
        if (!box.Cache.TryGet(constraints, _pass, out LayoutResult result))
        {
            result = box.Cache.Applied = Run(box, constraints);
            box.Cache.Add(constraints, _pass, result);
        }

        return result;
    }

    /// <summary>
    /// Makes the box's children stand as this result has them, by running it again if need be.
    /// </summary>
    public void Apply(BlockBox box, LayoutResult result)
    {
        var applied = box.Cache.Applied;
        if (!ReferenceEquals(applied, result) && applied?.Constraints != result.Constraints)
        {
            Run(box, result.Constraints);
        }

        box.Cache.Applied = result;
    }

    /// <summary>
    /// The min-content and max-content widths of the border box, whatever its own <c>width</c>.
    /// </summary>
    /// <param name="constraints">All but the width.</param>
    public ContentWidths Measure(BlockBox box, in Constraints constraints)
    {
        if (!box.Cache.TryGet(constraints, _pass, out ContentWidths widths))
        {
            budget.Check();
            var inner = MeasureContent(box, constraints);

            // Chromium gives a menu a whole number of pixels.
            if (box.Source.Element.LocalName == "select" && !Menus.IsListBox(box.Source.Element))
            {
                inner = new ContentWidths(MathF.Ceiling(inner.Min), MathF.Ceiling(inner.Max));
            }

            var rim = constraints.Rim.Horizontal;
            widths = new ContentWidths(inner.Min + rim, Math.Max(inner.Min, inner.Max) + rim);
            box.Cache.Add(constraints, _pass, widths);
        }

        return widths;
    }

    /// <summary>Half of the outer lines of a table whose borders collapse.</summary>
    public abstract Edges CollapsedBorderOf(BlockBox table);

    /// <summary>The width inside a table that would give its columns in percent their shares.</summary>
    public abstract float WidthForPercentagesOf(BlockBox table);

    protected abstract ContentWidths MeasureContent(BlockBox box, in Constraints constraints);

    protected abstract LayoutResult LayOutContent(BlockBox box, in Constraints constraints);

    private LayoutResult Run(BlockBox box, in Constraints constraints)
    {
        budget.Check();
        box.Unsettle();
        box.Border = constraints.Border;
        box.Padding = constraints.Padding;
        return LayOutContent(box, constraints);
    }
}
