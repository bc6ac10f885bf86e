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

        var outer = frame.Outer;
        var inner = frame.Area(BoxArea.Padding).Rect;
        return Paint(outer, Between(outer.Rect, inner), style.Border.Lines, style);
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
        var halves = used * 0.5f;
        var outer = frame.Grid.Snap((halves * -1).Shrink(frame.Exact));
        var inner = frame.Grid.Snap(halves.Shrink(frame.Exact));
        var widths = Between(outer, inner);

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
