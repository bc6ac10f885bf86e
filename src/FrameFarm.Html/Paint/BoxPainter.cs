using FrameFarm.Html.Drawings;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout;
using FrameFarm.Html.Layout.Inline;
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
    public static Drawing? TableLines(BlockBox cell, in BoxFrame frame) =>
        cell.CollapsedBorders is { } lines ? BorderPainter.Collapsed(cell.Style, lines, frame) : null;

    /// <summary>The shadows, background and border.</summary>
    /// <param name="hasBackground">False if the page has taken the box's background for its own.</param>
    public Drawing? Surface(BlockBox box, in BoxFrame frame, bool hasBackground) =>
        box.Formatting == Formatting.Columns ? ColumnPainter.Rules(box, frame)
        : box.IsBroken ? BrokenSurface(box, frame, hasBackground)
        : WholeSurface(box, frame, hasBackground);

    private Drawing? BrokenSurface(BlockBox box, in BoxFrame frame, bool hasBackground) =>
        Compose.Stack([
            .. ColumnPainter.Pieces(box, frame).Select(piece => WholeSurface(box, piece, hasBackground)),
        ]);

    private Drawing? WholeSurface(BlockBox box, in BoxFrame frame, bool hasBackground)
    {
        var style = box.Style;
        var background =
            !hasBackground || BackgroundPainter.IsBlank(style.Background) ? null
            : box.Formatting is Formatting.TableSection or Formatting.TableRow
                ? BehindCells(box, frame.Exact.Location, style, frame)
            : backgrounds.Background(style, frame, text: TextInside(box, frame.Exact.Location));
        var isCollapsed =
            box.CollapsedBorders is not null
            || (box.Formatting == Formatting.Table && style.Table.CollapsesBorders);
        return Surface(style, frame, background, isCollapsed ? null : BorderPainter.Border(style, frame));
    }

    /// <summary>The background is that of the unbroken box, cut up with it.</summary>
    public Drawing? Surface(InlineBox box, SKPoint origin)
    {
        var style = box.Style;
        var isBlank = BackgroundPainter.IsBlank(style.Background);
        if (isBlank && box.Border == default && style.Border.Shadows.IsEmpty)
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
            var strip = SKRect.Create(part.Exact.Left - before, part.Exact.Top, length, part.Exact.Height);
            var whole = style.Border.ClonesOnBreak
                ? part
                : part with
                {
                    Exact = strip,
                    Border = box.Border,
                    Padding = box.Padding,
                };
            var background = isBlank ? null : backgrounds.Background(style, whole, part, letters);
            parts.Add(Surface(style, part, background, BorderPainter.Border(style, part)));
            before += fragment.Frame.Width;
        }

        return Compose.Stack([.. parts]);
    }

    public Drawing? Picture(BlockBox box, in BoxFrame frame) =>
        box.Formatting == Formatting.Replaced && (box.Bullet ?? pictures.For(box.Source)) is { } picture
            ? backgrounds.Replaced(picture, box.Style, frame)
            : null;

    public Drawing? Outline(Box box, in BoxFrame frame, SKPoint origin) =>
        box.Style.Border.Outline.UsedWidth == 0 ? null
        : box is InlineBox inline ? Outline(inline, origin)
        : BorderPainter.Outline(box.Style, frame);

    private Drawing? Outline(InlineBox box, SKPoint origin) =>
        Compose.Stack([
            .. box.Fragments.Select(part =>
                BorderPainter.Outline(box.Style, BoxFrames.Of(box, part, origin, grid))
            ),
        ]);

    private static Drawing? Surface(
        ComputedStyle style,
        in BoxFrame frame,
        Drawing? background,
        Drawing? border
    ) =>
        style.Border.Shadows.IsEmpty
            ? Compose.Stack(background, border)
            : Compose.Stack(
                BoxShadows.Outer(
                    style,
                    frame,
                    isHidden: background is not null && BackgroundPainter.IsOpaque(style)
                ),
                background,
                BoxShadows.Inset(style, frame),
                border
            );

    private Drawing? TextInside(Box box, SKPoint origin) =>
        BackgroundPainter.ClipsToText(box.Style) ? text.Silhouette(box, origin) : null;

    /// <summary>A row's background does not show in the spacing between its cells.</summary>
    private Drawing? BehindCells(BlockBox part, SKPoint origin, ComputedStyle style, BoxFrame frame) =>
        Compose.Stack([
            .. part
                .Children.OfType<BlockBox>()
                .Select(child =>
                    child.Formatting == Formatting.TableRow
                        ? BehindCells(child, origin + child.Frame.Location, style, frame)
                        : backgrounds.Background(
                            style,
                            frame,
                            BoxFrames.Of(child, origin, grid) with
                            {
                                Radii = default,
                            }
                        )
                ),
        ]);
}
