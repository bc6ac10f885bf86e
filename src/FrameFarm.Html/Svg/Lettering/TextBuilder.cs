using FrameFarm.Html.Style;
using FrameFarm.Html.Svg.Building;
using FrameFarm.Html.Svg.Scene;
using FrameFarm.Html.Svg.Syntax;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Lettering;

/// <summary>Turns a <c>text</c> element into outlines, which are then filled and stroked like any shape.</summary>
internal static class TextBuilder
{
    public static SvgNode Build(SceneBuilder builder, SvgElement text, SvgContext context)
    {
        var matrix = builder.MatrixOf(context);
        var scale = new SKPoint(matrix.MapVector(1, 0).Length, matrix.MapVector(0, 1).Length).Length / MathF.Sqrt(2);
        var content = new TextContent(text, context);
        var glyphs = new TextLayout(text.Host.Fonts, scale is > 0.001f and < 100_000 ? scale : 1).Place(content);
        if (BoundsOf(glyphs) is not { } box)
        {
            return GroupNode.Empty;
        }

        var stretches = glyphs.SplitWhere((before, next) => before.Span != next.Span).Select(stretch => Paint(builder, stretch, box));
        var spanBoxes = content.Spans.Skip(1).Where(span => !builder.IsFollowing && span.Context.Style.IsVisible).Select(span =>
            new GroupNode([], box: BoundsOf(glyphs.Where(glyph => glyph.Span.IsWithin(span)))) { Element = span.Element.Source });
        return new GroupNode([.. stretches, .. spanBoxes], box: box);
    }

    private static SKRect? BoundsOf(IEnumerable<Glyph> glyphs) =>
        glyphs.Aggregate((SKRect?)null, (bounds, glyph) => GroupNode.Union(bounds, glyph.Matrix.MapRect(glyph.Cell)));

    /// <param name="glyphs">All of one span.</param>
    private static SvgNode Paint(SceneBuilder builder, List<Glyph> glyphs, SKRect box)
    {
        var span = glyphs[0].Span;
        var painter = new ShapePainter(builder, span.Element, span.Context with { Style = span.Context.Style.ForText() }, box);
        SvgNode node = new GroupNode(
        [
            .. painter.Paint(Decorations(glyphs, span.Lines & ~DecorationLines.LineThrough)),
            .. painter.Paint(Outlines(glyphs)),
            .. glyphs.Where(glyph => glyph.Font.IsColor && span.Context.Style.IsVisible).Select(ColorGlyph),
            .. painter.Paint(Decorations(glyphs, span.Lines & DecorationLines.LineThrough)),
        ]);
        node = Effects.Shadowed(node, span.Element.Style.Ink.TextShadows, span.Context.Style.Color);
        for (; span.Parent is not null; span = span.Parent)
        {
            node = span.Element.Style.Effects.Opacity is < 1 and var opacity ? node.Faded(opacity) : node;
        }

        return node;
    }

    private static Outline Outlines(List<Glyph> glyphs)
    {
        using var all = new SKPathBuilder();
        foreach (var glyph in glyphs.Where(glyph => !glyph.Font.IsColor))
        {
            using var outline = glyph.Font.Skia.GetGlyphPath(glyph.Id);
            if (outline is not null)
            {
                all.AddPath(outline, glyph.Matrix);
            }
        }

        return new Outline(all.Detach(), []);
    }

    private static SvgNode ColorGlyph(Glyph glyph)
    {
        using var blob = new SKTextBlobBuilder();
        blob.AddRun([glyph.Id], glyph.Font.Skia);
        var built = blob.Build()!;
        var paint = new SKPaint { ColorF = new SKColorF(0, 0, 0, glyph.Span.Context.Style.FillOpacity) };
        return new GroupNode([new GlyphsNode(built, paint) { Reach = built.Bounds }], glyph.Matrix);
    }

    private static Outline Decorations(List<Glyph> glyphs, DecorationLines lines)
    {
        using var all = new SKPathBuilder();
        foreach (var glyph in lines == DecorationLines.None ? [] : glyphs)
        {
            var thickness = Math.Max(1, MathF.Floor(glyph.Font.Skia.Size / 10));
            Add(DecorationLines.Underline, MathF.Ceiling(thickness / 2));
            Add(DecorationLines.Overline, glyph.Cell.Top - thickness);
            Add(DecorationLines.LineThrough, (glyph.Cell.Top / 3) - (thickness / 2));

            void Add(DecorationLines line, float top)
            {
                if (lines.HasFlag(line))
                {
                    all.AddPoly(glyph.Matrix.MapPoints([new(0, top), new(glyph.Cell.Right, top), new(glyph.Cell.Right, top + thickness), new(0, top + thickness)]));
                }
            }
        }

        return new Outline(all.Detach(), []);
    }
}
