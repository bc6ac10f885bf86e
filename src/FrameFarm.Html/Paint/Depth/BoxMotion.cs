using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Replaced;
using FrameFarm.Html.Style;
using FrameFarm.Html.Svg.Building;
using FrameFarm.Html.Svg.Elements;
using SkiaSharp;

namespace FrameFarm.Html.Paint.Depth;

/// <summary>Finds what a box's <c>offset-path</c> is measured in, and what it points to.</summary>
internal static class BoxMotion
{
    /// <summary>Null if the box has no path.</summary>
    public static TransformStep? Of(BlockBox box, PictureLibrary? pictures)
    {
        var style = box.Style.Transform;
        if (style.Offset is not { } offset)
        {
            return null;
        }

        var container = ContainerOf(box);
        SKPath? linked = null;
        if (offset.Path is LinkedShape && pictures is not null)
        {
            var (owner, definitions) = pictures.Svg.LinksOf(box.Source);
            linked = OffsetPaths.LinkedBy(
                owner.Element,
                new SvgContext(owner.Inherited, container.Exact.Size, definitions)
            );
        }

        return new OffsetPlacement(offset, SKRect.Create(box.Frame.Size), container).ToStep(
            style.Origin,
            linked
        );
    }

    /// <summary>The containing block, measured from the box's own corner.</summary>
    private static BoxFrame ContainerOf(BlockBox box)
    {
        var corner = SKPoint.Empty - box.Frame.Location;
        var root = box;
        for (var above = box.Parent; above is not null; above = above.Parent)
        {
            if (above is not BlockBox block)
            {
                continue;
            }

            if (block.IsContainingBlockOf(box))
            {
                var area = SKRect.Create(corner, block.Frame.Size);
                return new BoxFrame(
                    area,
                    block.Style.Border.Radii,
                    default,
                    block.Border,
                    block.Padding,
                    OffsetPlacement.FineGrid
                );
            }

            corner -= block.Frame.Location;
            root = block;
        }

        // The root was placed in the viewport.
        var viewport = new SKSize(root.Placement.BasisWidth ?? 0, root.Placement.BasisHeight ?? 0);
        return new BoxFrame { Exact = SKRect.Create(corner, viewport), Grid = OffsetPlacement.FineGrid };
    }
}
