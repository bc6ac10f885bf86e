using FrameFarm.Html.Drawings;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Tables;
using FrameFarm.Html.Paint.Backgrounds;
using FrameFarm.Html.Paint.Borders;
using FrameFarm.Html.Replaced;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Paint;

/// <summary>Paints what belongs to one box alone, in no particular place in the stacking order.</summary>
internal sealed class BoxPainter(
    PictureLibrary pictures,
    BackgroundPainter backgrounds,
    TextPainter text,
    PixelGrid grid
)
{
    /// <summary>A cell's share of its table's collapsed borders, if it has one.</summary>
    public static Drawing? TableLines(BlockBox cell, in BoxFrame frame) =>
        TableGrid.CollapsedBordersOf(cell) is { } lines
            ? BorderPainter.Collapsed(cell.Style, lines, frame)
            : null;

    /// <summary>The shadows, background and border.</summary>
    /// <param name="hasBackground">False if the page has taken the box's background for its own.</param>
    public Drawing? Surface(BlockBox box, in BoxFrame frame, bool hasBackground)
    {
        if (box.Formatting == Formatting.Columns)
        {
            return ColumnPainter.Rules(box, frame);
        }

        if (box.Legend is { } legend && !box.IsBroken)
        {
            return WholeSurface(box, FieldsetFrames.Lowered(frame, legend), hasBackground);
        }

        return box.IsBroken
            ? BrokenSurface(box, frame, hasBackground)
            : WholeSurface(box, frame, hasBackground);
    }

    /// <summary>The background is that of the unbroken box, cut up with it.</summary>
    public Drawing? Surface(InlineBox box, SKPoint origin)
    {
        var style = box.Style;
        var isBlank = BackgroundPainter.IsBlank(style.Background);
        if (isBlank && box.Border == default && style.Border is { Shadows.IsEmpty: true, Image: null })
        {
            return null;
        }

        var parts = new List<Drawing?>();
        var letters = TextInside(box, origin);
        var before = 0f;
        var length = box.Fragments.Sum(fragment => fragment.Frame.Width);
        foreach (var fragment in box.Fragments)
        {
            var part = BoxFrames.Of(box, fragment, origin, grid);
            var whole = style.Border.ClonesOnBreak ? part : Unbroken(box, part, before, length);
            var background = isBlank ? null : backgrounds.Background(style, whole, part, letters);
            parts.Add(Surface(style, part, background, Border(style, whole, part)));
            before += fragment.Frame.Width;
        }

        return Compose.Stack([.. parts]);
    }

    /// <summary>What a replaced element or a list's bullet shows.</summary>
    public Drawing? Picture(BlockBox box, in BoxFrame frame)
    {
        if (box.Formatting != Formatting.Replaced || box.Style.Box.Contain.HidesContent)
        {
            return null;
        }

        if (box.Image is { } image)
        {
            return backgrounds.Content(image, box.Style, frame);
        }

        var picture = box.Bullet ?? pictures.For(box.Source);
        return picture is null ? null : backgrounds.Replaced(picture, box.Style, frame);
    }

    /// <summary>
    /// A border that is too thin for the scale, which the backgrounds inside it would cover.
    /// </summary>
    public static Drawing? ThinBorder(Box box, in BoxFrame frame) =>
        box is BlockBox block && IsOverContent(block, frame) && !IsCollapsed(block)
            ? BorderPainter.Border(box.Style, frame)
            : null;

    public Drawing? Outline(Box box, in BoxFrame frame, SKPoint origin)
    {
        if (box.Style.Border.Outline.UsedWidth == 0)
        {
            return null;
        }

        return box is InlineBox inline ? Outline(inline, origin) : BorderPainter.Outline(box.Style, frame);
    }

    /// <summary>
    /// The frame that an inline box would have if all its parts were in line with this one:
    /// https://www.w3.org/TR/css-break-3/#break-decoration
    /// </summary>
    /// <param name="before">The width of the parts before this one.</param>
    /// <param name="length">The width of them all.</param>
    private static BoxFrame Unbroken(InlineBox box, in BoxFrame part, float before, float length)
    {
        var strip = SKRect.Create(part.Exact.Left - before, part.Exact.Top, length, part.Exact.Height);
        return part with { Exact = strip, Border = box.Border, Padding = box.Padding };
    }

    /// <summary>
    /// Collapsed borders have a phase of their own, above the backgrounds of all the cells.
    /// </summary>
    private static bool IsCollapsed(BlockBox box) =>
        (box.Formatting == Formatting.Table && box.Style.Table.CollapsesBorders)
        || TableGrid.CollapsedBordersOf(box) is not null;

    private static bool IsOverContent(BlockBox box, in BoxFrame frame) =>
        BorderPainter.ReachesInside(frame) && box is { IsBroken: false, Style.Border.Image: null };

    /// <summary>Outer shadows lie under the background, and inner ones between it and the border.</summary>
    private static Drawing? Surface(
        ComputedStyle style,
        in BoxFrame frame,
        Drawing? background,
        Drawing? border
    )
    {
        if (style.Border.Shadows.IsEmpty)
        {
            return Compose.Stack(background, border);
        }

        var isHidden = background is not null && BackgroundPainter.IsOpaque(style);
        var outer = BoxShadows.Outer(style, frame, isHidden);
        var inner = BoxShadows.Inset(style, frame);
        return Compose.Stack(outer, background, inner, border);
    }

    /// <summary>
    /// The border of one part of a box. A border image is that of the whole, cut up with it.
    /// </summary>
    private Drawing? Border(ComputedStyle style, in BoxFrame whole, in BoxFrame part)
    {
        if (!NinePieces.CanPaint(style.Border.Image, pictures))
        {
            return BorderPainter.Border(style, part);
        }

        // Its outsets reach past every side but those where the box is broken.
        var shown = Rects.Everywhere;
        shown.Left = part.Exact.Left > whole.Exact.Left ? part.Outer.Rect.Left : shown.Left;
        shown.Right = part.Exact.Right < whole.Exact.Right ? part.Outer.Rect.Right : shown.Right;
        return NinePieces.Paint(style.Border.Image, style, whole, pictures).ClipTo(new RoundedRect(shown));
    }

    private Drawing? BrokenSurface(BlockBox box, in BoxFrame frame, bool hasBackground)
    {
        var pieces = ColumnPainter.Pieces(box, frame);
        return Compose.Stack([.. pieces.Select(piece => WholeSurface(box, piece, hasBackground))]);
    }

    private Drawing? WholeSurface(BlockBox box, in BoxFrame frame, bool hasBackground)
    {
        var style = box.Style;
        var background = hasBackground ? Background(box, frame) : null;

        var border = IsCollapsed(box) || IsOverContent(box, frame) ? null : Border(style, frame, frame);
        var gap = box.Legend is { } legend ? FieldsetFrames.GapFor(frame, legend) : null;
        return Surface(style, frame, background, border.ClipTo(gap));
    }

    private Drawing? Background(BlockBox box, in BoxFrame frame)
    {
        if (BackgroundPainter.IsBlank(box.Style.Background))
        {
            return null;
        }

        if (box.Formatting is Formatting.TableSection or Formatting.TableRow)
        {
            return BehindCells(box, frame.Exact.Location, box.Style, frame);
        }

        return backgrounds.Background(box.Style, frame, text: TextInside(box, frame.Exact.Location));
    }

    private Drawing? Outline(InlineBox box, SKPoint origin)
    {
        return Compose.Stack([.. box.Fragments.Select(OutlineOf)]);

        Drawing? OutlineOf(InlineFragment part) =>
            BorderPainter.Outline(box.Style, BoxFrames.Of(box, part, origin, grid));
    }

    private Drawing? TextInside(Box box, SKPoint origin) =>
        BackgroundPainter.ClipsToText(box.Style) ? text.Silhouette(box, origin) : null;

    /// <summary>A row's background does not show in the spacing between its cells.</summary>
    private Drawing? BehindCells(BlockBox part, SKPoint origin, ComputedStyle style, BoxFrame frame)
    {
        return Compose.Stack([.. part.Children.OfType<BlockBox>().Select(Behind)]);

        Drawing? Behind(BlockBox child)
        {
            if (child.Formatting == Formatting.TableRow)
            {
                return BehindCells(child, origin + child.Frame.Location, style, frame);
            }

            var cell = BoxFrames.Of(child, origin, grid) with { Radii = default };
            return backgrounds.Background(style, frame, cell);
        }
    }
}
