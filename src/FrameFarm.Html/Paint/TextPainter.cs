using FrameFarm.Html.Drawings;
using FrameFarm.Html.Drawings.Effects;
using FrameFarm.Html.Drawings.Lettering;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout;
using FrameFarm.Html.Layout.Inline;
using FrameFarm.Html.Paint.Stacking;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;
using SkiaSharp;

namespace FrameFarm.Html.Paint;

/// <summary>
/// Paints text with its stroke, decorations and shadows. As in Chromium, baselines are on whole pixels and
/// glyphs are not.
/// </summary>
internal sealed class TextPainter(FontLibrary fonts, PixelGrid grid)
{
    private const DecorationLines BehindText = DecorationLines.Underline | DecorationLines.Overline;
    private const DecorationLines AllLines = BehindText | DecorationLines.LineThrough;

    /// <summary>Adds the text's drawings to a list, from back to front.</summary>
    public void Paint(TextBox box, SKPoint origin, Decoration? decoration, Action<Drawing?> add)
    {
        var ink = box.Style.Ink;
        var fill = new GlyphPen(ink.TextFill ?? ink.Color);
        var stroke = new GlyphPen(
            ink.TextStrokeWidth > 0 ? ink.TextStroke ?? ink.Color : SKColors.Empty,
            ink.TextStrokeWidth
        );
        var (first, second) = ink.StrokesFirst ? (stroke, fill) : (fill, stroke);
        foreach (var (run, start) in box.Fragments)
        {
            for (var i = ink.TextShadows.Count - 1; i >= 0; i--)
            {
                var shadow = ink.TextShadows[i];
                add(
                    Shadow(run, shadow, ink, decoration)
                        .At(Baseline(origin + start) + new SKPoint(shadow.X, shadow.Y))
                );
            }
        }

        foreach (var (run, start) in box.Fragments)
        {
            var at = Baseline(origin + start);
            add(decoration?.Paint(BehindText, run, shadow: null, ink.SkipsInk).At(at));
            add(Ink(run, first).At(at));
            add(Ink(run, second).At(at));
            add(decoration?.Paint(DecorationLines.LineThrough, run, shadow: null, ink.SkipsInk).At(at));
        }
    }

    /// <summary>
    /// The decorations of the text inside a box. Those round it do not reach into a box that stands apart
    /// from the flow.
    /// </summary>
    public Decoration? DecorationInside(Box box, Decoration? around)
    {
        var isApart =
            box is BlockBox block && (block.IsAbsolute || block.IsFloat || StackingContext.IsOnLine(block));
        var outer = isApart ? null : around;
        return box.Style.Decoration.Lines == DecorationLines.None
            ? outer
            : new Decoration(box.Style, fonts.Primary(box.Style.Font).Metrics, outer);
    }

    /// <summary>All the text in flow inside a box, with its decorations, in opaque ink.</summary>
    /// <param name="origin">What the box's children are measured from.</param>
    public Drawing? Silhouette(Box box, SKPoint origin) => Silhouette(box, origin, DecorationRound(box));

    private Decoration? DecorationRound(Box box) =>
        box.Parent is { } parent ? DecorationInside(parent, DecorationRound(parent)) : null;

    private Drawing? Silhouette(Box box, SKPoint origin, Decoration? around)
    {
        var decoration = DecorationInside(box, around);
        return Compose.Stack([
            .. box.Children.Select(child =>
                child switch
                {
                    TextBox { Style.Ink: { IsVisible: true } ink } text => Compose.Stack([
                        .. text.Fragments.Select(part =>
                            Silhouette(part.Run, ink, decoration).At(Baseline(origin + part.Origin))
                        ),
                    ]),
                    BlockBox { IsAbsolute: false } block => Silhouette(
                        block,
                        origin + block.Frame.Location,
                        decoration
                    ),
                    InlineBox => Silhouette(child, origin, decoration),
                    _ => null,
                }
            ),
        ]);
    }

    private Drawing? Silhouette(GlyphRun run, InkStyle ink, Decoration? decoration) =>
        Compose.Stack(
            Solid(run, new GlyphPen(SKColors.Black), ink),
            decoration?.Paint(AllLines, run, SKColors.Black, ink.SkipsInk)
        );

    private SKPoint Baseline(SKPoint start) => new(start.X, grid.Snap(start.Y));

    private Glyphs? Ink(GlyphRun run, GlyphPen pen) =>
        pen.Color.Alpha > 0 && !(pen.StrokeWidth > 0 && run.Font.IsColor)
            ? new Glyphs(run, pen, grid.Scale)
            : null;

    private Drawing? Solid(GlyphRun run, GlyphPen pen, InkStyle ink) =>
        Compose.Stack(
            Ink(run, pen),
            ink.TextStrokeWidth > 0 ? Ink(run, pen with { StrokeWidth = ink.TextStrokeWidth }) : null
        );

    private Drawing? Shadow(GlyphRun run, Shadow shadow, InkStyle ink, Decoration? decoration)
    {
        var color = shadow.Color ?? ink.Color;
        var sigma = shadow.Blur / 2;
        if (decoration is null && ink.TextStrokeWidth == 0)
        {
            return Ink(run, new GlyphPen(color, Sigma: sigma));
        }

        // Parts that overlap cast one shadow together.
        var opaque = color.WithAlpha(byte.MaxValue);
        var lines = decoration?.Paint(AllLines, run, opaque, ink.SkipsInk);
        var shape = Compose.Stack(Solid(run, new GlyphPen(opaque, Sigma: 0), ink), lines);
        var blurred =
            sigma > 0 && shape is not null
                ? new Filtered(shape, [new Filter(FilterKind.Blur, sigma)], color)
                : shape;
        return blurred.Blend(SKBlendMode.SrcOver, color.Alpha / 255f);
    }
}
