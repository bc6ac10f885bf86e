using System.Numerics;
using FrameFarm.Html.Drawings;
using FrameFarm.Html.Drawings.Effects;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout;
using FrameFarm.Html.Layout.Inline;
using FrameFarm.Html.Paint.Backgrounds;
using FrameFarm.Html.Paint.Depth;
using FrameFarm.Html.Paint.Stacking;
using FrameFarm.Html.Replaced;
using FrameFarm.Html.Text;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Paint;

/// <summary>
/// Turns the box tree into one drawing, in a single walk, in the painting order of CSS 2 appendix E.
/// </summary>
internal sealed class PagePainter
{
    private readonly PictureLibrary _pictures;
    private readonly SKRect _viewport;
    private readonly PixelGrid _grid;
    private readonly Budget _budget;
    private readonly BackgroundPainter _backgrounds;
    private readonly TextPainter _text;
    private readonly BoxPainter _boxes;

    /// <summary>The root or the body, whose background fills the page instead of its own box.</summary>
    private Box? _backgroundGiver;

    public PagePainter(
        PictureLibrary pictures,
        FontLibrary fonts,
        SKRect viewport,
        PixelGrid grid,
        Budget budget
    )
    {
        _pictures = pictures;
        _viewport = viewport;
        _grid = grid;
        _budget = budget;
        _backgrounds = new BackgroundPainter(pictures, viewport, grid);
        _text = new TextPainter(fonts, grid);
        _boxes = new BoxPainter(pictures, _backgrounds, _text, grid);
    }

    public Drawing? Paint(BlockBox root)
    {
        var body = root.Children.Find(child =>
            child is BlockBox { IsAnonymous: false, Source.Element.LocalName: "body" }
        );
        _backgroundGiver = BackgroundPainter.IsBlank(root.Style.Background) ? body ?? root : root;
        var page = new BoxFrame(_viewport, default, default, default, default, _grid);
        return Compose.Stack(
            _backgrounds.Background(_backgroundGiver.Style, BoxFrames.Of(root, default, _grid), page),
            PaintContext(root, new PaintState(default, new StackingContext()))
        );
    }

    private static bool IsAtomic(BlockBox box) =>
        StackingContext.IsItem(box) || StackingContext.IsOnLine(box);

    private void Visit(Box box, Phases phases, PaintState around)
    {
        _budget.Check();
        if (box is TextBox { Style.Ink.IsVisible: true } text)
        {
            PaintText(text, phases, around);
        }

        if (box is not (BlockBox or InlineBox))
        {
            return;
        }

        var style = box.Style;
        around = around.For(style.Box.Position);
        if (
            StackingContext.IsMadeBy(box)
            || (around.Space is not null && (style.Box.IsPositioned || style.Transform.HidesBackface))
        )
        {
            var place = around.Context.Reserve(StackingContext.ZIndexOf(box) ?? 0);
            around.Context.Fill(place, PaintContext(box, around));
        }
        else if (style.Box.IsPositioned)
        {
            var place = around.Context.Reserve(0);
            around.Context.Fill(place, PaintAlone(box, around).Stack());
        }
        else if (box is BlockBox block && (block.IsFloat || IsAtomic(block)))
        {
            phases.Add(
                block.IsFloat && !StackingContext.IsItem(box) ? Phase.Floats : Phase.Foreground,
                PaintAlone(box, around).Stack()
            );
        }
        else
        {
            PaintInto(phases, box is BlockBox ? Phase.Blocks : Phase.Foreground, box, around);
        }
    }

    private void PaintText(TextBox text, Phases phases, PaintState around) =>
        _text.Paint(text, around.Origin, around.Decoration, drawing =>
            phases.Add(Phase.Foreground, around.Clip(drawing))
        );

    /// <summary>Returns null for a box that joins its parent's space instead.</summary>
    private Drawing? PaintContext(Box box, PaintState around)
    {
        var style = box.Style;
        if (style.Effects.Opacity <= 0)
        {
            return null;
        }

        around.Context.Blends |= style.Effects.Blend != SKBlendMode.SrcOver;
        if (!box.ContainsAllPositioned && around.Space is null)
        {
            // The clips go on down to the boxes inside, since some of those may escape them.
            return PaintEffects(box, around with { Context = new StackingContext() }, space: null);
        }

        var (origin, matrix) = Place(box, around);
        var space = Transforms.Preserves3D(box) ? new List<Sheet>() : null;
        var content = PaintEffects(
            box,
            new PaintState(origin, new StackingContext()) { Decoration = around.Decoration },
            space
        );
        if (space is null && around.Space is null)
        {
            return content is null
                ? null
                : around.Clip(new Sheet(content, matrix, style.Transform.HidesBackface).Flatten());
        }

        var sheets = (space ?? []).OrderBy(sheet => sheet.ZIndex).AsEnumerable();
        sheets = content is null
            ? sheets
            : sheets.Prepend(new Sheet(content, Matrix4x4.Identity, style.Transform.HidesBackface));
        sheets = sheets.Select(sheet =>
            sheet with
            {
                Matrix = sheet.Matrix * matrix,
                ZIndex = StackingContext.ZIndexOf(box) ?? 0,
            }
        );
        around.Space?.AddRange(sheets);
        return around.Space is null ? around.Clip(DepthSorter.Flatten(sheets, _budget)) : null;
    }

    /// <summary>
    /// A transformed box is painted at the origin, so that its drawings stay the same however it moves. As in
    /// Chromium, it is then put on a whole pixel, and keeps the rest of its offset only if the transform is a
    /// plain move.
    /// </summary>
    private (SKPoint Origin, Matrix4x4 Matrix) Place(Box box, PaintState around)
    {
        if (box is not BlockBox block)
        {
            return (around.Origin, Matrix4x4.Identity);
        }

        var exact = around.Origin + block.Frame.Location;
        var snapped = _grid.Snap(exact);
        var own = Transforms.Of(box.Style.Transform, SKRect.Create(block.Frame.Size));
        var matrix = own * Transforms.Shift(snapped);
        return (
            (Transforms.OnlyMoves(own) ? exact - snapped : default) - block.Frame.Location,
            around.Perspective is { } perspective ? matrix * perspective : matrix
        );
    }

    private Drawing? PaintEffects(Box box, PaintState around, List<Sheet>? space)
    {
        var style = box.Style;
        var effects = box.Style.Effects;
        var frame = BoxFrames.Of(box, around.Origin, _grid);
        var content = PaintAlone(box, around, space).Stack(around.Context);
        if (around.Context.Blends && box.Parent is not null)
        {
            content = content.Isolate();
        }

        if (content is not null && !effects.Filter.IsEmpty)
        {
            content = new Filtered(content, effects.Filter, style.Ink.Color);
        }

        if (content is not null && effects.PointsToSvg && box.Source is { } source)
        {
            content = _pictures.ApplySvgEffects(source, content, frame.Outer.Rect);
        }

        content = _backgrounds.Mask(content, style, frame).Blend(effects.Blend, effects.Opacity);
        if (!effects.BackdropFilter.IsEmpty && style.Ink.IsVisible && frame.Exact.HasArea())
        {
            var mask = effects.Masks.IsEmpty
                ? null
                : _backgrounds.Mask(Fill.Of(frame.Outer, SKColors.Black), style, frame);
            content = Compose.Stack(
                new Backdrop(frame.Outer, effects.BackdropFilter, style.Ink.Color, effects.Opacity, mask),
                content
            );
        }

        return content.ClipTo(ClipPaths.ForClipPath(effects.ClipPath, frame));
    }

    private Phases PaintAlone(Box box, PaintState around, List<Sheet>? space = null)
    {
        var phases = new Phases();
        PaintInto(phases, Phase.Own, box, around, space);
        return phases;
    }

    private void PaintInto(
        Phases phases,
        Phase surfacePhase,
        Box box,
        PaintState around,
        List<Sheet>? space = null
    )
    {
        var style = box.Style;
        var frame = BoxFrames.Of(box, around.Origin, _grid);
        if (ClipPaths.ForClipRect(style, frame.Outer.Rect) is { } clip)
        {
            around = around with
            {
                FlowClips = new(clip, around.FlowClips),
                FixedClips = new(clip, around.FixedClips),
            };
        }

        if (style.Ink.IsVisible && box is BlockBox block)
        {
            phases.Add(
                surfacePhase,
                around.Clip(_boxes.Surface(block, frame, hasBackground: box != _backgroundGiver))
            );
            phases.Add(Phase.TableLines, around.Clip(BoxPainter.TableLines(block, frame)));
            phases.Add(Phase.Foreground, around.Clip(_boxes.Picture(block, frame)));
        }
        else if (style.Ink.IsVisible)
        {
            phases.Add(surfacePhase, around.Clip(_boxes.Surface((InlineBox)box, around.Origin)));
        }

        if (box.Children.Count > 0)
        {
            var inside = Inside(box, frame, around, space);
            foreach (var child in box.Children)
            {
                Visit(child, phases, inside);
            }
        }

        phases.Add(
            Phase.Outlines,
            style.Ink.IsVisible ? around.Clip(_boxes.Outline(box, frame, around.Origin)) : null
        );
    }

    private PaintState Inside(Box box, in BoxFrame frame, PaintState around, List<Sheet>? space)
    {
        var style = box.Style;
        var block = box as BlockBox;
        var origin = around.Origin + (block?.Frame.Location ?? default);
        var overflow = block is { GivesOverflowToViewport: false }
            ? ClipPaths.ForOverflow(style.Box, frame)
            : null;
        var clips = overflow is null ? around.FlowClips : new ClipChain(overflow, around.FlowClips);
        var perspective = block is null ? null : Transforms.Perspective(style.Transform, frame.Exact);
        var containsAll = box.ContainsAllPositioned;
        return new PaintState(origin, around.Context)
        {
            FlowClips = clips,
            AbsoluteClips = containsAll || style.Box.IsPositioned ? clips : around.AbsoluteClips,
            FixedClips = containsAll ? clips : around.FixedClips,
            Decoration = _text.DecorationInside(box, around.Decoration),
            Perspective = box.IsAnonymous ? around.Perspective : perspective,
            Space = box.IsAnonymous ? around.Space : space,
        };
    }
}
