using AngleSharp.Dom;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Drawings;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Elements;

/// <summary>Lays out the HTML in a <c>foreignObject</c>, which only the folders above this one can.</summary>
internal interface IForeignLayout
{
    Drawing? Paint(StyledElement foreignObject, SKSize size);

    /// <summary>The bounds of the elements inside, from its corner.</summary>
    IEnumerable<(IElement Element, SKRect Bounds)> Measure(StyledElement foreignObject, SKSize size);
}

/// <summary>
/// The HTML in a <c>foreignObject</c> at one moment, painted at each size that is asked for.
/// </summary>
internal sealed class ForeignContent(IForeignLayout layout, StyledElement styled)
{
    private const int MostSizesChecked = 4;

    private readonly Dictionary<SKSize, Drawing?> _painted = [];
    private bool _hasForgotten;

    public Drawing? At(SKSize size)
    {
        if (_painted.TryGetValue(size, out var drawing))
        {
            return drawing;
        }

        _hasForgotten |= _painted.Count == MostSizesChecked;
        return _painted.AddWithin(MostSizesChecked, size, layout.Paint(styled, size));
    }

    public IEnumerable<(IElement Element, SKRect Bounds)> BoxesAt(SKSize size) =>
        layout.Measure(styled, size);

    /// <summary>Drawings compare by value, so painting again finds any change, whatever its cause.</summary>
    public bool IsStillTrueOf(StyledElement now) =>
        now == styled
        && !_hasForgotten
        && _painted.All(former => Equals(layout.Paint(styled, former.Key), former.Value));
}
