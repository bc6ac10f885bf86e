using FrameFarm.Html.Drawings;
using FrameFarm.Html.Layout;
using FrameFarm.Html.Layout.Inline;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Paint.Stacking;

/// <summary>The boxes that are painted by <c>z-index</c> within one box, rather than in the flow.</summary>
internal sealed class StackingContext
{
    private List<(int ZIndex, Drawing? Drawing)>? _entries;

    /// <summary>
    /// Something in here has a blend mode, which must not reach what lies behind the context.
    /// </summary>
    public bool Blends { get; set; }

    public bool IsEmpty => _entries is null;

    public static bool IsMadeBy(Box box)
    {
        var style = box.Style;
        return style.Effects
                is not {
                    Opacity: >= 1,
                    Blend: SKBlendMode.SrcOver,
                    Isolates: false,
                    PointsToSvg: false,
                    ClipPath: null,
                    Masks: []
                }
            || style.Box.Position is Position.Fixed or Position.Sticky
            || box.ContainsAllPositioned
            || ZIndexOf(box) is not null;
    }

    public static int? ZIndexOf(Box box) =>
        box.Style.Box.IsPositioned || IsItem(box) ? box.Style.Effects.ZIndex : null;

    public static bool IsItem(Box box) =>
        box.Parent is BlockBox { Formatting: Formatting.Flex or Formatting.Grid };

    public static bool IsOnLine(BlockBox box) =>
        box.Parent is InlineBox or BlockBox { Formatting: Formatting.Lines };

    /// <summary>Takes a place in the order of the document, before the boxes inside take theirs.</summary>
    public int Reserve(int zIndex)
    {
        (_entries ??= []).Add((zIndex, null));
        return _entries.Count - 1;
    }

    public void Fill(int place, Drawing? drawing) => _entries![place] = (_entries[place].ZIndex, drawing);

    public void CopyTo(List<Drawing> backToFront, bool behindFlow)
    {
        if (_entries is not null)
        {
            var chosen = _entries.Where(entry => entry.Drawing is not null && entry.ZIndex < 0 == behindFlow);
            backToFront.AddRange(chosen.OrderBy(entry => entry.ZIndex).Select(entry => entry.Drawing!));
        }
    }
}
