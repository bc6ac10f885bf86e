using FrameFarm.Html.Drawings.Lettering;
using FrameFarm.Html.Style;
using FrameFarm.Html.Svg.Building;
using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Svg.Scene;
using FrameFarm.Html.Svg.Syntax;
using FrameFarm.Html.Text;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Lettering;

/// <summary>
/// Turns a <c>text</c> element into outlines, which are then filled and stroked like any shape.
/// </summary>
internal static class TextBuilder
{
    public static SvgNode Build(SceneBuilder builder, SvgElement text, SvgContext context)
    {
        var matrix = builder.MatrixOf(context);
        var scale = (float)
            Math.Sqrt(
                (Math.Pow(matrix.MapVector(1, 0).Length, 2) + Math.Pow(matrix.MapVector(0, 1).Length, 2)) / 2
            );
        var content = new TextContent(text, context);
        var layout = new TextLayout(text.Host.Fonts, scale is > 0.001f and < 100_000 ? scale : 1);
        var glyphs = layout.Place(content);
        builder.Uses.AddRange(layout.Fonts.Select(font => (object)(font.Key with { Size = 0 })).Distinct());
        if (BoundsOf(glyphs) is not { } box)
        {
            return GroupNode.Empty;
        }

        var spanBoxes = content
            .Spans.Skip(1)
            .Where(span => !builder.IsFollowing && span.Context.Style.IsVisible)
            .Select(span => new GroupNode([], box: BoundsOf(glyphs.Where(span.Holds)))
            {
                Element = span.Element.Source,
            })
            .ToList();
        if (!context.Glides && matrix is { SkewX: 0, SkewY: 0, ScaleY: > 0 })
        {
            SnapBaselines(glyphs, matrix);
        }

        var stretches = glyphs
            .SplitWhere((before, next) => before.Span != next.Span)
            .Select(stretch => Paint(builder, stretch, box));
        return new GroupNode([.. stretches, .. spanBoxes], box: box);
    }

    private static void SnapBaselines(List<SvgGlyph> glyphs, SKMatrix toPixels)
    {
        foreach (var glyph in glyphs.Where(glyph => glyph.Distortion.SkewY == 0))
        {
            var y = toPixels.MapPoint(glyph.Position).Y;
            glyph.Move(0, (MathF.Floor(y + 0.5f) - y) / toPixels.ScaleY);
        }
    }

    private static SKRect? BoundsOf(IEnumerable<SvgGlyph> glyphs) =>
        glyphs.Aggregate((SKRect?)null, (bounds, glyph) =>
            GroupNode.Union(bounds, glyph.Matrix.MapRect(glyph.Cell))
        );

    /// <param name="glyphs">All of one span.</param>
    private static SvgNode Paint(SceneBuilder builder, List<SvgGlyph> glyphs, SKRect box)
    {
        var span = glyphs[0].Span;
        SvgNode[] parts =
        [
            .. Lines(~DecorationLines.LineThrough),
            .. PainterOf(span).Paint(Outlines(glyphs.FindAll(glyph => !glyph.Font.IsColor))),
            .. glyphs.Where(glyph => span.Context.Style.IsVisible && glyph.Font.IsColor).Select(Emoji),
            .. Lines(DecorationLines.LineThrough),
        ];
        var node = Effects.Shadowed(
            new GroupNode(parts, box: box),
            span.Element.Style.Ink.TextShadows,
            span.Context.Style.Color
        );
        return span
            .Lineage.Skip(1)
            .Reverse()
            .Aggregate(node, (inner, outer) => Effects.Apply(builder, outer.Element, outer.Context, inner));

        ShapePainter PainterOf(TextSpan owner) =>
            new(builder, owner.Element, owner.Context with { Style = owner.Context.Style.ForText() }, box);

        SvgNode[] Lines(DecorationLines kinds) =>
            (span.Context.Style.Lines & kinds) is var lines and not DecorationLines.None
                ? PainterOf(span.Decorator).Paint(Decorations(glyphs, lines))
                : [];
    }

    private static Outline Outlines(List<SvgGlyph> glyphs)
    {
        using var all = new SKPathBuilder();
        foreach (var glyph in glyphs)
        {
            using var outline = glyph.Font.Skia.GetGlyphPath(glyph.Id);
            if (outline is not null)
            {
                all.AddPath(outline, glyph.Matrix);
            }
        }

        var isUpright = glyphs.Count > 0 && glyphs.TrueForAll(glyph => glyph.Distortion.IsIdentity);
        return new Outline(all.Detach(), []) { Glyphs = isUpright ? Hinted(glyphs) : null };
    }

    private static HintedGlyphs Hinted(List<SvgGlyph> glyphs)
    {
        using var blob = new SKTextBlobBuilder();
        foreach (var run in glyphs.SplitWhere((before, next) => before.Font != next.Font))
        {
            var shown = run[0].Font.Skia;
            using var font = new SKFont(shown.Typeface, shown.Size / run[0].Scale, shown.ScaleX, shown.SkewX)
            {
                Hinting = shown.Hinting,
                Subpixel = true,
                BaselineSnap = false,
                Embolden = shown.Embolden,
            };
            blob.AddPositionedRun(
                [.. run.Select(glyph => glyph.Id)],
                font,
                [.. run.Select(glyph => glyph.Position)]
            );
        }

        return new HintedGlyphs(blob.Build()!, glyphs[0].Scale);
    }

    private static SvgNode Emoji(SvgGlyph glyph)
    {
        var pen = new GlyphPen((SKColor)new SKColorF(0, 0, 0, glyph.Span.Context.Style.FillOpacity));
        var drawing = new Glyphs(
            new GlyphRun(glyph.Font, [glyph.Id], [SKPoint.Empty], 0),
            pen,
            PixelScale: 1
        );
        return new GroupNode([new DrawingNode(drawing) { Reach = drawing.Bounds }], glyph.Matrix);
    }

    private static Outline Decorations(List<SvgGlyph> glyphs, DecorationLines lines)
    {
        using var all = new SKPathBuilder();
        foreach (var run in glyphs.SplitWhere((before, next) => !next.Continues(before)))
        {
            var first = run[0];
            var thickness = Decoration.ThicknessFor(first.Font.Skia.Size);
            var width = (run[^1].Position.X - first.Position.X + run[^1].Advance) * first.Scale;
            foreach (
                var line in new[]
                {
                    DecorationLines.Underline,
                    DecorationLines.Overline,
                    DecorationLines.LineThrough,
                }
            )
            {
                if (lines.HasFlag(line))
                {
                    var top = Decoration.TopOf(line, first.Font.Metrics.Ascent, thickness);
                    var bottom = top + thickness;
                    all.AddPoly(
                        first.Matrix.MapPoints([
                            new(0, top),
                            new(width, top),
                            new(width, bottom),
                            new(0, bottom),
                        ])
                    );
                }
            }
        }

        return new Outline(all.Detach(), []);
    }
}
