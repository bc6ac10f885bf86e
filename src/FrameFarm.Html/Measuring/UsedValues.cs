using System.Drawing;
using System.Globalization;
using FrameFarm.Html.Css.Writing;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Measuring;

/// <summary>
/// The values that <c>getComputedStyle</c> takes from the layout rather than the cascade:
/// https://drafts.csswg.org/cssom/#resolved-values
/// </summary>
internal static class UsedValues
{
    /// <summary>The first box that each element makes.</summary>
    public static Dictionary<StyledElement, Box> FirstBoxes(Box root)
    {
        var first = new Dictionary<StyledElement, Box>();
        Add(root);
        return first;

        void Add(Box box)
        {
            if (box is BlockBox or InlineBox && !box.IsAnonymous)
            {
                first.TryAdd(box.Source, box);
            }

            box.Children.ForEach(Add);
        }
    }

    /// <summary>
    /// <c>clientWidth</c> and <c>clientHeight</c>: the padding box in whole pixels, with halves rounded up.
    /// </summary>
    public static Size ClientSize(BlockBox box)
    {
        var inside = box.Border.Shrink(box.Frame);
        return new Size((int)MathF.Floor(inside.Width + 0.5f), (int)MathF.Floor(inside.Height + 0.5f));
    }

    /// <summary>Null if the cascade's value stands.</summary>
    public static string? Of(BlockBox box, string property, SKSize viewport)
    {
        var size =
            box.Style.Box.BoxSizing == BoxSizing.BorderBox
                ? box.Frame.Size
                : (box.Border + box.Padding).Shrink(box.Frame).Size;
        var origin = box.Style.Transform.Origin;
        var hasUsedInsets = box.Style.Box.Position is not (Position.Static or Position.Sticky);
        return property.Split('-') switch
        {
            ["width"] => Pixels(size.Width),
            ["height"] => Pixels(size.Height),
            ["margin", var side] => Side(box.Margin, side),
            ["padding", var side] => Side(box.Padding, side),
            ["top" or "right" or "bottom" or "left"] when hasUsedInsets => Inset(box, property, viewport),
            ["transform"] when box.Style.Transform.Steps is { IsEmpty: false } steps =>
                TransformWriter.Matrix(
                    new TransformStyle { Steps = steps }.ToMatrix(box.Frame.Width, box.Frame.Height)
                ),
            ["transform", "origin"] =>
                $"{Pixels(origin.X.Resolve(box.Frame.Width))} {Pixels(origin.Y.Resolve(box.Frame.Height))}",
            _ => null,
        };
    }

    /// <summary>
    /// Six significant digits, as Chromium writes. Adding zero turns a negative zero into a plain one.
    /// </summary>
    private static string Pixels(float value) =>
        (value + 0).ToString("G6", CultureInfo.InvariantCulture) + "px";

    private static string? Side(Edges edges, string side) =>
        side switch
        {
            "top" => Pixels(edges.Top),
            "right" => Pixels(edges.Right),
            "bottom" => Pixels(edges.Bottom),
            "left" => Pixels(edges.Left),
            _ => null,
        };

    private static string? Inset(BlockBox box, string side, SKSize viewport)
    {
        var inset = box.Style.Inset.Sides;
        var area = ContainingBlock(box, viewport);
        var outer = (box.Margin * -1).Shrink(box.Frame);
        var used = new Edges(
            Used(inset.Top, inset.Bottom, area.Height, outer.Top - area.Top),
            Used(inset.Right, inset.Left, area.Width, area.Right - outer.Right),
            Used(inset.Bottom, inset.Top, area.Height, area.Bottom - outer.Bottom),
            Used(inset.Left, inset.Right, area.Width, outer.Left - area.Left)
        );
        return Side(used, side);

        // An auto inset is measured for an absolute box, and mirrors its opposite for a relative one.
        float Used(Length own, Length opposite, float basis, float measured) =>
            own.TryResolve(basis) ?? (box.IsAbsolute ? measured : -opposite.Resolve(basis));
    }

    /// <summary>Measured as the box's own frame is.</summary>
    private static SKRect ContainingBlock(BlockBox box, SKSize viewport)
    {
        var origin = SKPoint.Empty;
        for (var above = box.Parent; above is not null; above = above.Parent)
        {
            if (above is not BlockBox block)
            {
                continue;
            }

            if (block.IsContainingBlockOf(box))
            {
                // An absolute box is measured from the padding box, and any other from the content box.
                var rim = box.IsAbsolute ? block.Border : block.Border + block.Padding;
                return rim.Shrink(SKRect.Create(origin, block.Frame.Size));
            }

            origin -= block.Frame.Location;
        }

        return SKRect.Create(origin, viewport);
    }
}
