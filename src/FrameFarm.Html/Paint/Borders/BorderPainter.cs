using FrameFarm.Html.Drawings;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Paint.Borders;

/// <summary>Makes the drawings of borders and outlines from their styles.</summary>
internal static class BorderPainter
{
    /// <summary>What Chromium shades when a raised or sunken border has no colour of its own.</summary>
    private static readonly SKColor Unshaded = new(238, 238, 238);

    public static Drawing? Border(ComputedStyle style, in BoxFrame frame)
    {
        if (frame.Border == default)
        {
            return null;
        }

        var exact = frame.Border;
        var snapped = SnappedWidths(frame);
        var pixel = 1 / frame.Grid.Scale;
        var widths = new Edges(
            Keep(exact.Top, snapped.Top),
            Keep(exact.Right, snapped.Right),
            Keep(exact.Bottom, snapped.Bottom),
            Keep(exact.Left, snapped.Left)
        );
        return Paint(frame.Outer, widths, style.Border.Lines, style);

        float Keep(float width, float onGrid) => IsLost(width, onGrid) ? pixel : onGrid;
    }

    /// <summary>
    /// Below full size, both edges of a thin side may snap to one place. It then takes a pixel from the
    /// padding box, and so must be painted over the content.
    /// </summary>
    public static bool ReachesInside(in BoxFrame frame)
    {
        if (frame.Grid.Scale >= 1 || frame.Border == default)
        {
            return false;
        }

        var exact = frame.Border;
        var snapped = SnappedWidths(frame);
        return IsLost(exact.Top, snapped.Top)
            || IsLost(exact.Right, snapped.Right)
            || IsLost(exact.Bottom, snapped.Bottom)
            || IsLost(exact.Left, snapped.Left);
    }

    /// <summary>
    /// The lines of a cell in a table with collapsed borders, each centred on the cell's edge.
    /// </summary>
    public static Drawing? Collapsed(ComputedStyle style, Sides<BorderLine> lines, in BoxFrame frame)
    {
        var used = new Edges(
            lines.Top.UsedWidth,
            lines.Right.UsedWidth,
            lines.Bottom.UsedWidth,
            lines.Left.UsedWidth
        );

        // Each line is snapped as a whole, so that it keeps a pixel, and the same one in both of its cells.
        var grid = frame.Grid;
        var top = Centered(frame.Exact.Top, used.Top);
        var right = Centered(frame.Exact.Right, used.Right);
        var bottom = Centered(frame.Exact.Bottom, used.Bottom);
        var left = Centered(frame.Exact.Left, used.Left);
        var outer = new SKRect(left.Start, top.Start, right.End, bottom.End);
        var widths = Between(outer, new SKRect(left.End, top.End, right.Start, bottom.Start));

        // These lines have no mitres: where two cross, the wider one wins.
        (BorderLine Line, Edges Widths)[] strips =
        [
            (lines.Left, new(0, 0, 0, widths.Left)),
            (lines.Right, new(0, widths.Right, 0, 0)),
            (lines.Top, new(widths.Top, 0, 0, 0)),
            (lines.Bottom, new(0, 0, widths.Bottom, 0)),
        ];
        var drawings = strips
            .OrderBy(strip => strip.Line.UsedWidth)
            .Select(strip => Paint(new RoundedRect(outer), strip.Widths, new(strip.Line), style));
        return Compose.Stack([.. drawings]);

        (float Start, float End) Centered(float edge, float width) =>
            grid.SnapSpan(edge - (width / 2), edge + (width / 2));
    }

    public static Drawing? Outline(ComputedStyle style, in BoxFrame frame)
    {
        var line = style.Border.Outline;
        if (line.UsedWidth == 0)
        {
            return null;
        }

        var width = line.Width;
        var outer = frame.Outer.Grown(style.Border.OutlineOffset + width);
        return Paint(outer, new Edges(width, width, width, width), new Sides<BorderLine>(line), style);
    }

    private static bool IsLost(float width, float snapped) => width > 0 && snapped <= 0;

    private static Edges SnappedWidths(in BoxFrame frame) =>
        Between(frame.Grid.Snap(frame.Exact), frame.Grid.Snap(frame.ExactArea(BoxArea.Padding)));

    private static Edges Between(SKRect outer, SKRect inner) =>
        new(
            inner.Top - outer.Top,
            outer.Right - inner.Right,
            outer.Bottom - inner.Bottom,
            inner.Left - outer.Left
        );

    private static BorderFill? Paint(
        RoundedRect outer,
        Edges widths,
        Sides<BorderLine> lines,
        ComputedStyle style
    )
    {
        var inks = new Sides<BorderInk>(Ink(lines.Top), Ink(lines.Right), Ink(lines.Bottom), Ink(lines.Left));
        var isVisible = outer.Rect.HasArea() && widths != default && inks != default;
        return isVisible ? new BorderFill(outer, widths, inks) : null;

        BorderInk Ink(BorderLine line)
        {
            if (line.UsedWidth == 0 || line.Color is { Alpha: 0 })
            {
                return default;
            }

            // Of the styles that have a width, those up to ridge are the raised and sunken ones.
            var fallback = line.Style <= LineStyle.Ridge ? Unshaded : style.Ink.Color;
            return new BorderInk(line.Style, line.Color ?? fallback);
        }
    }
}
