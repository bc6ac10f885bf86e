using System.Drawing;
using System.Numerics;
using AngleSharp.Dom;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Columns;
using FrameFarm.Html.Paint.Depth;
using FrameFarm.Html.Replaced;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Measuring;

/// <summary>
/// Finds where each element is on the page, after transforms, as <c>getBoundingClientRect</c> does.
/// </summary>
internal sealed class BoundingBoxes(PictureLibrary pictures)
{
    private readonly Dictionary<IElement, SKRect> _found = [];

    public Dictionary<IElement, RectangleF> Measure(BlockBox? root)
    {
        if (root is not null)
        {
            Visit(root, Matrix4x4.Identity, Matrix4x4.Identity);
        }

        return _found.ToDictionary(found => found.Key, found => ToRectangle(found.Value));
    }

    private static RectangleF ToRectangle(SKRect rect) =>
        RectangleF.FromLTRB(rect.Left, rect.Top, rect.Right, rect.Bottom);

    /// <summary>Drops the depth of what is inside, as <c>transform-style: flat</c> does.</summary>
    private static Matrix4x4 Flat(in Matrix4x4 matrix) => matrix with { M31 = 0, M32 = 0, M33 = 1, M34 = 0 };

    /// <param name="toPage">From the nearest block box above.</param>
    /// <param name="perspective">That of the parent.</param>
    private void Visit(Box box, Matrix4x4 toPage, Matrix4x4 perspective)
    {
        var style = box.Style.Transform;
        var inside = Matrix4x4.Identity;
        if (box is BlockBox block)
        {
            var own = SKRect.Create(block.Frame.Size);
            toPage =
                Transforms.Of(block, pictures)
                * Transforms.Shift(block.Frame.Location)
                * perspective
                * toPage;
            var covered = block.IsBroken ? block.Placement.Result.Pieces().Aggregate(Rects.Joined) : own;
            Add(box, toPage.Flattened().Bound(covered));
            AddPicture(block, toPage.Flattened());
            if (!Transforms.Preserves3D(box) && !box.IsAnonymous)
            {
                toPage = Flat(toPage);
            }

            inside = Transforms.Perspective(style, own) ?? inside;
        }
        else if (box is InlineBox inline)
        {
            foreach (var fragment in inline.Fragments)
            {
                Add(box, toPage.Flattened().Bound(fragment.Frame));
            }
        }

        foreach (var child in box.Children)
        {
            Visit(child, toPage, inside);
        }
    }

    /// <summary>
    /// The shapes in an inline <c>svg</c> have no boxes, so its picture says where they are.
    /// </summary>
    private void AddPicture(BlockBox box, in SKMatrix toPage)
    {
        var isSvg = box.Source is { Pseudo: PseudoElement.None, Element.LocalName: "svg" };
        if (isSvg && box.Formatting == Formatting.Replaced)
        {
            var content = (box.Border + box.Padding).Shrink(SKRect.Create(box.Frame.Size));
            var fromContent = SKMatrix.CreateTranslation(content.Left, content.Top).Then(toPage);
            foreach (var (element, bounds, matrix) in pictures.InnerBoxes(box.Source, content.Size))
            {
                _found[element] = matrix.Then(fromContent).Bound(bounds);
            }
        }
    }

    private void Add(Box box, SKRect bounds)
    {
        // The blocks inside an inline element count towards its bounds.
        var isOwn = !box.IsAnonymous || box is BlockBox { HoldsBlocksOfInline: true };
        if (isOwn && box is { Source.Pseudo: PseudoElement.None, Style.Ink.IsVisible: true })
        {
            var element = box.Source.Element;
            if (!_found.TryGetValue(element, out var earlier))
            {
                _found[element] = bounds;
            }
            else if (bounds.HasArea())
            {
                _found[element] = earlier.Joined(bounds);
            }
        }
    }
}
