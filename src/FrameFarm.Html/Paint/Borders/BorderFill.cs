using FrameFarm.Html.Drawings;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Style;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Paint.Borders;

/// <summary>How one side of a border looks. The default is a side that paints nothing.</summary>
internal readonly record struct BorderInk(LineStyle Style, SKColor Color);

/// <summary>The four sides of a border or an outline, inside an outer edge.</summary>
internal sealed record BorderFill(RoundedRect Outer, Edges Widths, Sides<BorderInk> Inks)
    : Drawing(Outer.Rect)
{
    /// <summary>
    /// In pixels. A double border needs one for each line and one between, and is solid below that.
    /// </summary>
    private const float ThinnestDouble = 3;

    /// <summary>
    /// Dashes round a corner are stroked this many times too wide and then clipped, since the curve through
    /// the middle is not everywhere as far from both edges.
    /// </summary>
    private const float Overstroke = 2.2f;

    private static readonly Side[] AllSides = [Side.Top, Side.Right, Side.Bottom, Side.Left];

    public override void Draw(SKCanvas canvas, Budget budget)
    {
        // Sides that look alike are drawn as one, so that no seam shows in the corner between them.
        var visible = AllSides.Where(side => WidthOf(side) > 0 && Inks[side].Color.Alpha > 0);
        foreach (var alike in visible.GroupBy(LookOf))
        {
            var ink = alike.Key.Ink;
            var sides = alike.ToArray();
            var depth = canvas.Save();
            if (AllSides.Except(sides).Any(side => WidthOf(side) > 0))
            {
                using var share = Mitres.ShareOf(sides, Outer, Widths);
                canvas.ClipPath(share, SKClipOperation.Intersect, antialias: true);
            }

            DrawSides(canvas, sides, ink);
            canvas.RestoreToCount(depth);
        }
    }

    /// <summary>The light falls from the top left.</summary>
    private static bool FacesLight(Side side) => side is Side.Top or Side.Left;

    private (BorderInk Ink, bool Lighting) LookOf(Side side)
    {
        var ink = Inks[side];
        var isShaded = ink.Style is >= LineStyle.Inset and <= LineStyle.Ridge;
        return (ink, isShaded && FacesLight(side));
    }

    private float WidthOf(Side side) =>
        side switch
        {
            Side.Top => Widths.Top,
            Side.Right => Widths.Right,
            Side.Bottom => Widths.Bottom,
            _ => Widths.Left,
        };

    private void DrawSides(SKCanvas canvas, Side[] sides, BorderInk ink)
    {
        // A sunken border is dark, at its outer edge, on the sides towards the light.
        var isSunken = ink.Style is LineStyle.Inset or LineStyle.Groove;
        var startsShaded = FacesLight(sides[0]) == isSunken;
        switch (ink.Style)
        {
            case LineStyle.Dashed or LineStyle.Dotted:
                DrawDashes(canvas, sides, ink);
                break;
            case LineStyle.Double:
                // A line, a gap and a line, each as near to a third as whole pixels allow.
                var gapStart = Each(width => width < ThinnestDouble ? width : MathF.Round(width / 3));
                var gapEnd = Each(width => width < ThinnestDouble ? width : MathF.Round(width * 2 / 3));
                DrawBand(canvas, default, gapStart, ink.Color);
                DrawBand(canvas, gapEnd, Widths, ink.Color);
                break;
            case LineStyle.Groove or LineStyle.Ridge:
                // An odd pixel goes to the upper or left half.
                var half = Each(width => MathF.Floor(width / 2));
                var middle = half with { Top = Widths.Top - half.Top, Left = Widths.Left - half.Left };
                DrawBand(canvas, default, middle, Shading.Face(ink.Color, startsShaded));
                DrawBand(canvas, middle, Widths, Shading.Face(ink.Color, !startsShaded));
                break;
            case LineStyle.Inset or LineStyle.Outset:
                DrawBand(canvas, default, Widths, Shading.Face(ink.Color, startsShaded));
                break;
            default:
                DrawBand(canvas, default, Widths, ink.Color);
                break;
        }
    }

    private Edges Each(Func<float, float> change) =>
        new(change(Widths.Top), change(Widths.Right), change(Widths.Bottom), change(Widths.Left));

    /// <summary>Fills the ring between two depths, each measured in from the outer edge.</summary>
    private void DrawBand(SKCanvas canvas, Edges from, Edges to, SKColor color)
    {
        using var paint = new SKPaint { Color = color, IsAntialias = true };
        Outer.Shrunk(from).DrawAround(Outer.Shrunk(to), canvas, paint);
    }

    private void DrawDashes(SKCanvas canvas, Side[] sides, BorderInk ink)
    {
        // Dashes of two sides overlap in a corner, which must not come out darker.
        new Blending(SKBlendMode.SrcOver, ink.Color.Alpha / 255f).BeginLayer(canvas, Bounds);
        var color = ink.Color.WithAlpha(byte.MaxValue);
        var isDotted = ink.Style == LineStyle.Dotted;
        if (Outer.IsSquareCornered)
        {
            foreach (var side in sides)
            {
                var (from, to) = CenterLine(side);
                Dashes.DrawLine(canvas, from, to, WidthOf(side), isDotted, color);
            }

            return;
        }

        // With round corners the dashes run in one loop along the middle of the border.
        using var outline = new SKPathBuilder();
        Outer.Shrunk(Widths * 0.5f).AddTo(outline);
        using var loop = outline.Detach();
        Outer.Clip(canvas);
        Outer.Shrunk(Widths).Clip(canvas, SKClipOperation.Difference);
        var width = sides.Max(WidthOf);
        Dashes.DrawLoop(canvas, loop, width, Overstroke * width, isDotted, color);
    }

    private (SKPoint From, SKPoint To) CenterLine(Side side)
    {
        var outer = Outer.Rect;
        var middle = (Widths * 0.5f).Shrink(Outer.Rect);
        return side switch
        {
            Side.Top => (new(outer.Left, middle.Top), new(outer.Right, middle.Top)),
            Side.Right => (new(middle.Right, outer.Top), new(middle.Right, outer.Bottom)),
            Side.Bottom => (new(outer.Left, middle.Bottom), new(outer.Right, middle.Bottom)),
            _ => (new(middle.Left, outer.Top), new(middle.Left, outer.Bottom)),
        };
    }
}
