using FrameFarm.Html.Drawings;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Paint.Borders;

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
        var halves =
            new Edges(
                lines.Top.UsedWidth,
                lines.Right.UsedWidth,
                lines.Bottom.UsedWidth,
                lines.Left.UsedWidth
            ) * 0.5f;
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
        return Compose.Stack([
            .. strips
                .OrderBy(strip => strip.Line.UsedWidth)
                .Select(strip => Paint(new RoundedRect(outer), strip.Widths, new(strip.Line), style)),
        ]);
    }

    public static Drawing? Outline(ComputedStyle style, in BoxFrame frame)
    {
        var line = style.Border.Outline;
        if (line.UsedWidth == 0)
        {
            return null;
        }

        var width = line.Width;
        return Paint(
            frame.Outer.Grown(style.Border.OutlineOffset + width),
            new Edges(width, width, width, width),
            new(line),
            style
        );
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
        return outer.Rect.HasArea() && widths != default && inks != default
            ? new BorderFill(outer, widths, inks)
            : null;

        BorderInk Ink(BorderLine line) =>
            line.UsedWidth == 0 || line.Color is { Alpha: 0 }
                ? default
                : new BorderInk(
                    line.Style,
                    line.Color ?? (line.Style <= LineStyle.Ridge ? Unshaded : style.Ink.Color)
                );
    }
}
