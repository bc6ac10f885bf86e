using FrameFarm.Html.Drawings;
using FrameFarm.Html.Drawings.Effects;
using FrameFarm.Html.Drawings.Lettering;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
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

    /// <summary>
    /// Adds the text's drawings to a list, from back to front: shadows, lines under and over, glyphs, and
    /// lines through. See https://www.w3.org/TR/css-text-decor-3/#painting-order
    /// </summary>
    public void Paint(TextBox box, SKPoint origin, Decoration? decoration, Action<Drawing?> add)
    {
        var ink = box.Style.Ink;
        var fill = new GlyphPen(ink.TextFill ?? ink.Color);
        var strokeColor = ink.TextStrokeWidth > 0 ? ink.TextStroke ?? ink.Color : SKColors.Empty;
        var stroke = new GlyphPen(strokeColor, ink.TextStrokeWidth);
        var (first, second) = ink.StrokesFirst ? (stroke, fill) : (fill, stroke);
        foreach (var (run, start) in box.Fragments)
        {
            for (var i = ink.TextShadows.Count - 1; i >= 0; i--)
            {
                var shadow = ink.TextShadows[i];
                var at = Baseline(origin + start) + new SKPoint(shadow.X, shadow.Y);
                add(Shadow(run, shadow, ink, decoration).At(at));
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
        var isApart = box is BlockBox block
            ? block.IsAbsolute || block.IsFloat || StackingContext.IsOnLine(block)
            : box is InlineBox { Style.Box.Ruby: RubyRole.Annotation };
        var outer = isApart ? null : around;
        if (box.Style.Decoration.Lines == DecorationLines.None)
        {
            return outer;
        }

        return new Decoration(box.Style, fonts.Primary(box.Style.Font).Metrics, outer);
    }

    /// <summary>All the text in flow inside a box, with its decorations, in opaque ink.</summary>
    /// <param name="origin">What the box's children are measured from.</param>
    public Drawing? Silhouette(Box box, SKPoint origin) => Silhouette(box, origin, DecorationRound(box));

    private Decoration? DecorationRound(Box box) =>
        box.Parent is { } parent ? DecorationInside(parent, DecorationRound(parent)) : null;

    private Drawing? Silhouette(Box box, SKPoint origin, Decoration? around)
    {
        var decoration = DecorationInside(box, around);
        return Compose.Stack([.. box.Children.Select(OfChild)]);

        Drawing? OfChild(Box child) =>
            child switch
            {
                TextBox { Style.Ink.IsVisible: true } text => TextSilhouette(text, origin, decoration),
                BlockBox { IsAbsolute: false } block => Silhouette(
                    block,
                    origin + block.Frame.Location,
                    decoration
                ),
                InlineBox => Silhouette(child, origin, decoration),
                _ => null,
            };
    }

    private Drawing? TextSilhouette(TextBox text, SKPoint origin, Decoration? decoration)
    {
        var ink = text.Style.Ink;
        var parts = new List<Drawing?>();
        foreach (var (run, start) in text.Fragments)
        {
            var letters = Solid(run, new GlyphPen(SKColors.Black), ink);
            var lines = decoration?.Paint(AllLines, run, SKColors.Black, ink.SkipsInk);
            parts.Add(Compose.Stack(letters, lines).At(Baseline(origin + start)));
        }

        return Compose.Stack([.. parts]);
    }

    private SKPoint Baseline(SKPoint start) => new(start.X, grid.Snap(start.Y));

    /// <summary>Null for clear ink, and for a stroke round emoji, which have no outline.</summary>
    private Glyphs? Ink(GlyphRun run, GlyphPen pen)
    {
        var strokesEmoji = pen.StrokeWidth > 0 && run.Font.IsColor;
        return pen.Color.Alpha > 0 && !strokesEmoji ? new Glyphs(run, pen, grid.Scale) : null;
    }

    /// <summary>The fill and the stroke in one colour.</summary>
    private Drawing? Solid(GlyphRun run, GlyphPen pen, InkStyle ink)
    {
        var fill = Ink(run, pen);
        var stroke =
            ink.TextStrokeWidth > 0 ? Ink(run, pen with { StrokeWidth = ink.TextStrokeWidth }) : null;
        return Compose.Stack(fill, stroke);
    }

    /// <summary>As in Chromium, the stroke casts none.</summary>
    private Drawing? Shadow(GlyphRun run, Shadow shadow, InkStyle ink, Decoration? decoration)
    {
        var color = shadow.Color ?? ink.Color;

        // A blur radius is two standard deviations.
        var sigma = shadow.Blur / 2;
        if (decoration is null)
        {
            return Ink(run, new GlyphPen(color, Sigma: sigma));
        }

        // Parts that overlap cast one shadow together.
        var opaque = color.WithAlpha(byte.MaxValue);
        var lines = decoration?.Paint(AllLines, run, opaque, ink.SkipsInk);
        var shape = Compose.Stack(Ink(run, new GlyphPen(opaque, Sigma: 0)), lines);
        if (sigma > 0 && shape is not null)
        {
            shape = new Filtered(shape, [new Filter(FilterKind.Blur, sigma)], color);
        }

        return shape.Blend(SKBlendMode.SrcOver, color.Alpha / 255f);
    }
}
