using FrameFarm.Html.Drawings;
using FrameFarm.Html.Layout.Boxes;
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

    /// <summary>Transforms and filters count too, through <see cref="Box.ContainsAllPositioned"/>.</summary>
    public static bool IsMadeBy(Box box)
    {
        var style = box.Style;
        var effects = style.Effects;
        var blends = effects is not { Opacity: >= 1, Blend: SKBlendMode.SrcOver, Isolates: false };
        var masks = effects is not { PointsToSvg: false, ClipPath: null, Masks: [], Reflection: null };
        return blends
            || masks
            || style.Box.Position is Position.Fixed or Position.Sticky
            || box.ContainsAllPositioned
            || ZIndexOf(box) is not null;
    }

    /// <summary>
    /// Null for auto. Flex and grid items heed <c>z-index</c> even if they are not positioned.
    /// </summary>
    public static int? ZIndexOf(Box box) =>
        box.Style.Box.IsPositioned || IsItem(box) ? box.Style.Effects.ZIndex : null;

    public static bool IsItem(Box box) =>
        box.Parent is BlockBox { Formatting: Formatting.Flex or Formatting.Grid };

    public static bool IsOnLine(BlockBox box) =>
        box.Parent is InlineBox or BlockBox { Formatting: Formatting.Lines };

    /// <summary>Takes a place in the order of the document, before the boxes inside take theirs.</summary>
    public int Reserve(int zIndex)
    {
        _entries ??= [];
        _entries.Add((zIndex, null));
        return _entries.Count - 1;
    }

    public void Fill(int place, Drawing? drawing) => _entries![place] = (_entries[place].ZIndex, drawing);

    /// <summary>Adds the boxes with a negative <c>z-index</c>, or else the others.</summary>
    public void CopyTo(List<Drawing> backToFront, bool behindFlow)
    {
        if (_entries is null)
        {
            return;
        }

        // The sort is stable, so equal boxes stay in the order of the document.
        var chosen = _entries.Where(entry => entry.Drawing is not null && (entry.ZIndex < 0) == behindFlow);
        backToFront.AddRange(chosen.OrderBy(entry => entry.ZIndex).Select(entry => entry.Drawing!));
    }
}
