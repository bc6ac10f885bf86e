using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Boxes;

/// <summary>What a grid keeps of its layout, for the absolute boxes that are placed by its lines.</summary>
internal interface IGridAreas
{
    SKRect AreaFor(GridStyle placement, SKRect paddingBox);
}
