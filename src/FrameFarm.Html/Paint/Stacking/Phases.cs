using System.Runtime.InteropServices;
using FrameFarm.Html.Drawings;

namespace FrameFarm.Html.Paint.Stacking;

/// <summary>
/// The steps of CSS 2 appendix E in which the boxes in flow are painted, from back to front.
/// </summary>
internal enum Phase : byte
{
    /// <summary>The background and border of the box that the others are inside.</summary>
    Own,
    Blocks,
    TableLines,
    Floats,
    Foreground,
    Outlines,
}

/// <summary>
/// Gathers what one walk through the boxes paints, and gives it back in the order of the phases.
/// </summary>
internal sealed class Phases
{
    // Most boxes paint one thing, which needs no list.
    private (Phase Phase, Drawing Drawing)? _first;
    private List<(Phase Phase, Drawing Drawing)>? _several;

    public void Add(Phase phase, Drawing? drawing)
    {
        if (drawing is null)
        {
            return;
        }

        if (_first is { } first)
        {
            (_several ??= [first]).Add((phase, drawing));
        }

        _first ??= (phase, drawing);
    }

    /// <param name="positioned">Given if the box is a stacking context.</param>
    public Drawing? Stack(StackingContext? positioned = null)
    {
        if (_several is null && positioned is null or { IsEmpty: true })
        {
            return _first?.Drawing;
        }

        var drawings = _several ?? (_first is { } only ? [only] : []);
        var all = new List<Drawing>(drawings.Count);
        for (var phase = Phase.Own; phase <= Phase.Outlines; phase++)
        {
            foreach (var entry in drawings)
            {
                if (entry.Phase == phase)
                {
                    all.Add(entry.Drawing);
                }
            }

            if (phase == Phase.Own)
            {
                positioned?.CopyTo(all, behindFlow: true);
            }
        }

        positioned?.CopyTo(all, behindFlow: false);
        return Compose.Stack(CollectionsMarshal.AsSpan(all));
    }
}
