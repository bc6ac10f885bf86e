using System.Runtime.InteropServices;
using FrameFarm.Html.Paint.Drawings;

namespace FrameFarm.Html.Paint.Stacking;

/// <summary>The steps of CSS 2 appendix E in which the boxes in flow are painted, from back to front.</summary>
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

/// <summary>Gathers what one walk through the boxes paints, and gives it back in the order of the phases.</summary>
internal sealed class Phases
{
    private readonly List<(Phase Phase, Drawing Drawing)> _drawings = [];

    public void Add(Phase phase, Drawing? drawing)
    {
        if (drawing is not null)
        {
            _drawings.Add((phase, drawing));
        }
    }

    /// <param name="positioned">Given if the box is a stacking context.</param>
    public Drawing? Stack(StackingContext? positioned = null)
    {
        if (positioned is null && _drawings is [var only])
        {
            return only.Drawing;
        }

        var all = new List<Drawing>(_drawings.Count);
        for (var phase = Phase.Own; phase <= Phase.Outlines; phase++)
        {
            foreach (var entry in _drawings)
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
