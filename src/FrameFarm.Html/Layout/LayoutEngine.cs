using FrameFarm.Html.Documents;
using FrameFarm.Html.Layout.Block;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Inline;
using FrameFarm.Html.Layout.Positioning;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Layout.Tree;
using FrameFarm.Html.Replaced;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Layout;

/// <summary>
/// Turns the styled tree into boxes, in three steps that each touch only what has changed:
/// <see cref="BoxTree"/> updates the boxes, <see cref="BoxLayout"/> lays out those in flow, and
/// <see cref="Positioner"/> adds offsets and absolute boxes and writes the frames.
/// </summary>
internal sealed class LayoutEngine(
    SKSize viewport,
    FontLibrary fonts,
    PictureLibrary pictures,
    Warnings warnings,
    Budget budget
)
{
    private readonly BoxTree _tree = new(fonts, pictures, warnings);
    private readonly LayoutAlgorithms _layout = new(new InlineLayout(fonts, warnings), viewport, budget);

    /// <summary>The root element's box, measured from the viewport, or null if it is not displayed.</summary>
    public BlockBox? Layout(StyledElement root)
    {
        if (_tree.Update(root) is not { } box)
        {
            return null;
        }

        _layout.StartPass();
        BlockLevel.PlaceRoot(_layout, box, viewport);
        new Positioner(_layout).SettleRoot(box, viewport);
        return box;
    }
}
