using System.Numerics;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Drawings;
using FrameFarm.Html.Drawings.Effects;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Paint.Backgrounds;
using FrameFarm.Html.Paint.Depth;
using FrameFarm.Html.Paint.Links;
using FrameFarm.Html.Paint.Stacking;
using FrameFarm.Html.Replaced;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Paint;

/// <summary>
/// Turns the box tree into one drawing, in the painting order of CSS 2.2 Appendix E:
/// https://www.w3.org/TR/CSS22/zindex.html#painting-order
/// </summary>
/// <remarks>
/// The appendix walks the tree once for each of its steps. Here one walk files each drawing under its step,
/// in <see cref="Phases"/> or a <see cref="StackingContext"/>, and those give them back in order.
/// </remarks>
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
            child is BlockBox { IsAnonymous: false, Source.Element.LocalName: "body", IsContainedBody: false }
        );

        // The page takes the root's background, or the body's if the root has none. Either way its images are
        // placed by the root's box: https://www.w3.org/TR/css-backgrounds-3/#special-backgrounds
        _backgroundGiver = BackgroundPainter.IsBlank(root.Style.Background) ? body ?? root : root;
        var page = new BoxFrame(_viewport, default, default, default, default, _grid);
        var background = _backgrounds.Background(
            _backgroundGiver.Style,
            BoxFrames.Of(root, default, _grid),
            page
        );
        var content = PaintContext(root, new PaintState(default, new StackingContext()));
        return Compose.Stack(background, content);
    }

    /// <summary>Inline blocks, and flex and grid items, are painted in one piece among the text.</summary>
    private static bool IsAtomic(BlockBox box) =>
        StackingContext.IsItem(box) || StackingContext.IsOnLine(box);

    private static Drawing? Through(ValueList<Filter> filters, Drawing? content, ComputedStyle style) =>
        content is null || filters.IsEmpty ? content : new Filtered(content, filters, style.Ink.Color);

    /// <summary>Paints a box, and files it where its kind goes in the painting order.</summary>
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
        var needsOwnSheet =
            around.Space is not null && (style.Box.IsPositioned || style.Transform.HidesBackface);
        if (StackingContext.IsMadeBy(box) || needsOwnSheet)
        {
            var place = around.Context.Reserve(StackingContext.ZIndexOf(box) ?? 0);
            around.Context.Fill(place, PaintContext(box, around));
        }
        else if (style.Box.IsPositioned)
        {
            // With z-index: auto it is painted in one piece, but the positioned boxes inside it still belong
            // to the stacking context round it. The same goes for floats and atomic boxes.
            var place = around.Context.Reserve(0);
            around.Context.Fill(place, PaintAlone(box, around).Stack());
        }
        else if (box is BlockBox block && (block.IsFloat || IsAtomic(block)))
        {
            // Flex and grid items ignore float.
            var floats = block.IsFloat && !StackingContext.IsItem(box);
            phases.Add(floats ? Phase.Floats : Phase.Foreground, PaintAlone(box, around).Stack());
        }
        else
        {
            PaintInto(phases, box is BlockBox ? Phase.Blocks : Phase.Foreground, box, around);
        }
    }

    private void PaintText(TextBox text, Phases phases, PaintState around)
    {
        _text.Paint(text, around.Origin, around.Decoration, Add);

        void Add(Drawing? drawing) => phases.Add(Phase.Foreground, around.Clip(drawing));
    }

    /// <summary>
    /// A box that is a stacking context. Null for one that joins its parent's space instead.
    /// </summary>
    private Drawing? PaintContext(Box box, PaintState around)
    {
        var style = box.Style;
        if (style.Effects.Opacity <= 0)
        {
            return null;
        }

        if (style.Effects.Blend != SKBlendMode.SrcOver)
        {
            around.Context.Blends = true;
        }

        if (!box.ContainsAllPositioned && around.Space is null)
        {
            // The clips go on down to the boxes inside, since some of those may escape them.
            return PaintEffects(box, around with { Context = new StackingContext() }, space: null);
        }

        var (origin, matrix) = Place(box, around);
        var space = Transforms.Preserves3D(box) ? new List<Sheet>() : null;
        var inside = new PaintState(origin, new StackingContext()) { Decoration = around.Decoration };
        var content = PaintEffects(box, inside, space);
        if (space is null && around.Space is null)
        {
            var flat = content is null
                ? null
                : new Sheet(content, matrix, style.Transform.HidesBackface).Flatten();
            return around.Clip(flat);
        }

        // Only the outermost box of a 3D rendering context sorts its sheets by depth.
        var sheets = SheetsOf(box, content, space, matrix);
        if (around.Space is { } outer)
        {
            outer.AddRange(sheets);
            return null;
        }

        return around.Clip(DepthSorter.Flatten(sheets, _budget));
    }

    /// <summary>
    /// A box's own sheet and then those of its space, as they lie in the space round the box.
    /// </summary>
    private static List<Sheet> SheetsOf(Box box, Drawing? content, List<Sheet>? space, in Matrix4x4 matrix)
    {
        var sheets = new List<Sheet>();
        if (content is not null)
        {
            sheets.Add(new Sheet(content, Matrix4x4.Identity, box.Style.Transform.HidesBackface));
        }

        if (space is not null)
        {
            sheets.AddRange(space.OrderBy(sheet => sheet.ZIndex));
        }

        // Their order among themselves is settled by now, so from here on they share the box's z-index.
        var zIndex = StackingContext.ZIndexOf(box) ?? 0;
        for (var i = 0; i < sheets.Count; i++)
        {
            sheets[i] = sheets[i] with { Matrix = sheets[i].Matrix * matrix, ZIndex = zIndex };
        }

        return sheets;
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
        var own = Transforms.Of(block, _pictures);
        var matrix = own * Transforms.Shift(snapped);
        if (around.Perspective is { } perspective)
        {
            matrix *= perspective;
        }

        var fraction = Transforms.OnlyMoves(own) ? exact - snapped : default;
        return (fraction - block.Frame.Location, matrix);
    }

    /// <summary>
    /// A stacking context seen through its effects. The filter comes first, and then clipping, masking and
    /// opacity: https://www.w3.org/TR/filter-effects-1/#FilterProperty
    /// </summary>
    private Drawing? PaintEffects(Box box, PaintState around, List<Sheet>? space)
    {
        var style = box.Style;
        var effects = box.Style.Effects;
        var frame = BoxFrames.Of(box, around.Origin, _grid);
        var content = PaintAlone(box, around, space).Stack(around.Context);

        // A blend mode reaches no further than its stacking context, but at the root it reaches the page's
        // background.
        if (around.Context.Blends && box.Parent is not null)
        {
            content = content.Isolate();
        }

        content = Through(effects.FiltersBeforeLink, content, style);

        if (content is not null && effects.PointsToSvg && box.Source is { } source)
        {
            content = _pictures.ApplySvgEffects(source, content, frame.Outer.Rect);
            content = Through(effects.FiltersAfterLink, content, style);
        }

        if (box is BlockBox { IsAnonymous: false })
        {
            content = Reflections.Add(content, style, frame, _pictures);
        }

        content = _backgrounds.Mask(content, box, frame).Blend(effects.Blend, effects.Opacity);
        if (effects.FiltersBackdrop && style.Ink.IsVisible && frame.Exact.HasArea())
        {
            content = Compose.Stack(BackdropOf(box, frame), content);
        }

        return content.ClipTo(ClipPaths.ForClipPath(effects.ClipPath, frame));
    }

    /// <summary>
    /// It lies under the box and outside its layer, so it takes the box's opacity and mask itself.
    /// </summary>
    private Drawing? BackdropOf(Box box, BoxFrame frame)
    {
        var style = box.Style;
        var effects = style.Effects;
        var lens = SvgLens.Of(box.Source, frame.Outer.Rect.Size, _pictures);

        // An SVG filter measures from the box's corner.
        var corner = lens is null ? SKPoint.Empty : frame.Outer.Rect.Location;
        frame = frame with { Exact = frame.Exact.Moved(SKPoint.Empty - corner) };
        var mask = effects.Masks.IsEmpty
            ? null
            : _backgrounds.Mask(Fill.Of(frame.Outer, SKColors.Black), box, frame);

        // Figma shapes a blur with a clip path. A filter would spoil the mask, so it is left out then.
        if (
            style.Svg.ContainsKey("clip-path")
            && !style.Svg.ContainsKey("filter")
            && box.Source is { } source
        )
        {
            var whole = mask ?? Fill.Of(frame.Outer, SKColors.Black);
            mask = whole is null ? null : _pictures.ApplySvgEffects(source, whole, frame.Outer.Rect);
            if (mask is null)
            {
                return null;
            }
        }

        var backdrop = new Backdrop(
            frame.Outer,
            effects.BackdropFilter,
            style.Ink.Color,
            effects.Opacity,
            mask
        )
        {
            Lens = lens,
        };
        return backdrop.At(corner);
    }

    /// <summary>
    /// Paints a box in phases of its own, so that nothing from outside comes between its parts.
    /// </summary>
    private Phases PaintAlone(Box box, PaintState around, List<Sheet>? space = null)
    {
        var phases = new Phases();
        PaintInto(phases, Phase.Own, box, around, space);
        return phases;
    }

    /// <summary>Adds a box's surface, picture, children and outline to their phases.</summary>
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
            // Unlike overflow, the clip property cuts the box itself, and even the fixed boxes inside it.
            around = around with
            {
                FlowClips = new(clip, around.FlowClips),
                FixedClips = new(clip, around.FixedClips),
            };
        }

        if (style.Ink.IsVisible && box is BlockBox block)
        {
            var surface = _boxes.Surface(block, frame, hasBackground: box != _backgroundGiver);
            phases.Add(surfacePhase, around.Clip(surface));
            phases.Add(Phase.TableLines, around.Clip(BoxPainter.TableLines(block, frame)));
            phases.Add(Phase.Foreground, around.Clip(_boxes.Picture(block, frame)));
        }
        else if (style.Ink.IsVisible)
        {
            phases.Add(surfacePhase, around.Clip(_boxes.Surface((InlineBox)box, around.Origin)));
        }

        if (box.Children.Count > 0 && box is not BlockBox { Style.Box.Contain.HidesContent: true })
        {
            var inside = Inside(box, frame, around, space);
            foreach (var child in box.Children)
            {
                Visit(child, phases, inside);
            }
        }

        if (style.Ink.IsVisible)
        {
            phases.Add(Phase.Outlines, around.Clip(BoxPainter.ThinBorder(box, frame)));
            phases.Add(Phase.Outlines, around.Clip(_boxes.Outline(box, frame, around.Origin)));
        }
    }

    /// <summary>What a box hands down to its children.</summary>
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

        // Overflow clips a positioned box only from its containing block outwards. An anonymous box is no
        // element, so perspective and 3D space pass through it.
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
