using FrameFarm.Html.Drawings.Lettering;
using FrameFarm.Html.Style;
using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Svg.Lettering;
using FrameFarm.Html.Svg.Scene;
using FrameFarm.Html.Svg.Syntax;
using FrameFarm.Html.Text;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Building;

/// <summary>
/// Turns a <c>text</c> element into outlines, which are then filled and stroked like any shape.
/// </summary>
internal static class TextBuilder
{
    // A matrix that scales text beyond these has all but no size, or would ask for an absurd font.
    private const float LeastScale = 0.001f;
    private const float GreatestScale = 100_000;

    private static readonly DecorationLines[] EachLine =
    [
        DecorationLines.Underline,
        DecorationLines.Overline,
        DecorationLines.LineThrough,
    ];

    public static SvgNode Build(SceneBuilder builder, SvgElement text, SvgContext context)
    {
        var matrix = builder.MatrixOf(context);
        var content = new TextContent(text, context);
        var layout = new TextLayout(text.Host.Fonts, ScaleOf(matrix));
        var glyphs = layout.Place(content);
        builder.Uses.AddRange(layout.Fonts.Select(font => (object)(font.Key with { Size = 0 })).Distinct());
        if (BoundsOf(glyphs) is not { } box)
        {
            return GroupNode.Empty;
        }

        var spanBoxes = builder.IsFollowing ? [] : SpanBoxes(content, glyphs);
        if (!context.Glides && matrix is { SkewX: 0, SkewY: 0, ScaleY: > 0 })
        {
            SnapBaselines(glyphs, matrix);
        }

        var stretches = glyphs
            .SplitWhere((before, next) => before.Span != next.Span)
            .Select(stretch => Paint(builder, stretch, box));
        return new GroupNode([.. stretches, .. spanBoxes], box: box);
    }

    /// <summary>
    /// Pixels per user unit. As in Chromium, it is the root mean square of the two axes' scales.
    /// </summary>
    private static float ScaleOf(SKMatrix matrix)
    {
        var across = matrix.MapVector(1, 0).Length;
        var down = matrix.MapVector(0, 1).Length;
        var scale = (float)Math.Sqrt((Math.Pow(across, 2) + Math.Pow(down, 2)) / 2);
        return scale is > LeastScale and < GreatestScale ? scale : 1;
    }

    /// <summary>Nodes that draw nothing, but give each element inside the text its bounding box.</summary>
    private static List<GroupNode> SpanBoxes(TextContent content, List<SvgGlyph> glyphs)
    {
        var boxes = new List<GroupNode>();
        foreach (var span in content.Spans.Skip(1).Where(span => span.Context.Style.IsVisible))
        {
            var bounds = BoundsOf(glyphs.Where(span.Holds));
            boxes.Add(new GroupNode([], box: bounds) { Element = span.Element.Source });
        }

        return boxes;
    }

    /// <summary>Puts level baselines on whole pixels, as those of the page's text are.</summary>
    private static void SnapBaselines(List<SvgGlyph> glyphs, SKMatrix toPixels)
    {
        foreach (var glyph in glyphs.Where(glyph => glyph.Distortion.SkewY == 0))
        {
            var y = toPixels.MapPoint(glyph.Position).Y;
            glyph.Move(0, (MathF.Floor(y + 0.5f) - y) / toPixels.ScaleY);
        }
    }

    private static SKRect? BoundsOf(IEnumerable<SvgGlyph> glyphs)
    {
        SKRect? bounds = null;
        foreach (var glyph in glyphs)
        {
            bounds = GroupNode.Union(bounds, glyph.Matrix.MapRect(glyph.Cell));
        }

        return bounds;
    }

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
        var shadows = span.Element.Style.Ink.TextShadows;
        var node = Effects.Shadowed(new GroupNode(parts, box: box), shadows, span.Context.Style.Color);

        // From the innermost span outwards. The text element's own effects are applied to the whole of it
        // later.
        foreach (var outer in span.Lineage.Skip(1).Reverse())
        {
            node = Effects.Apply(builder, outer.Element, outer.Context, node);
        }

        return node;

        ShapePainter PainterOf(TextSpan owner) =>
            new(builder, owner.Element, owner.Context with { Style = owner.Context.Style.ForText() }, box);

        SvgNode[] Lines(DecorationLines kinds)
        {
            var lines = span.Context.Style.Lines & kinds;
            return lines == DecorationLines.None
                ? []
                : PainterOf(span.Decorator).Paint(Decorations(glyphs, lines));
        }
    }

    private static Outline Outlines(List<SvgGlyph> glyphs)
    {
        using var all = new SKPathBuilder();
        foreach (var glyph in glyphs)
        {
            using var outline = glyph.Font.Skia.GetGlyphPath(glyph.Id);
            if (outline is not null)
            {
                all.AddPath(
                    outline,
                    glyph.Matrix.PreConcat(SKMatrix.CreateTranslation(glyph.Offset.X, glyph.Offset.Y))
                );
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
            ushort[] ids = [.. run.Select(glyph => glyph.Id)];
            SKPoint[] positions = [.. run.Select(glyph => glyph.Matrix.MapPoint(glyph.Offset))];
            blob.AddPositionedRun(ids, font, positions);
        }

        return new HintedGlyphs(blob.Build()!, glyphs[0].Scale);
    }

    /// <summary>A colour glyph has no outline, so it takes only the opacity of the fill.</summary>
    private static SvgNode Emoji(SvgGlyph glyph)
    {
        var pen = new GlyphPen((SKColor)new SKColorF(0, 0, 0, glyph.Span.Context.Style.FillOpacity));
        var run = new GlyphRun(glyph.Font, [glyph.Id], [glyph.Offset], 0);
        var drawing = new Glyphs(run, pen, PixelScale: 1);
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
            foreach (var line in EachLine)
            {
                if (lines.HasFlag(line))
                {
                    var top = Decoration.TopOf(line, first.Font.Metrics.Ascent, thickness);
                    var bottom = top + thickness;
                    SKPoint[] corners = [new(0, top), new(width, top), new(width, bottom), new(0, bottom)];
                    all.AddPoly(first.Matrix.MapPoints(corners));
                }
            }
        }

        return new Outline(all.Detach(), []);
    }
}
