using System.Runtime.InteropServices;
using FrameFarm.Html.Drawings;

namespace FrameFarm.Html.Paint.Stacking;

/// <summary>
/// The steps of CSS 2.2 Appendix E in which the boxes in flow are painted, from back to front.
/// </summary>
internal enum Phase : byte
{
    /// <summary>Step 2: the background and border of the box that the others are inside.</summary>
    Own,

    /// <summary>Step 4: the backgrounds and borders of blocks in flow.</summary>
    Blocks,

    /// <summary>
    /// The end of step 4: collapsed borders, which lie over the backgrounds of all the cells.
    /// </summary>
    TableLines,

    /// <summary>Step 5.</summary>
    Floats,

    /// <summary>Step 7: inline boxes, text, pictures and atomic boxes.</summary>
    Foreground,

    /// <summary>
    /// The appendix lets outlines wait until step 10. As in Chromium they do not, so positioned boxes cover
    /// them.
    /// </summary>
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

        if (_first is not { } first)
        {
            _first = (phase, drawing);
            return;
        }

        _several ??= [first];
        _several.Add((phase, drawing));
    }

    /// <param name="positioned">Given if the box is a stacking context.</param>
    public Drawing? Stack(StackingContext? positioned = null)
    {
        if (_several is null && positioned is null or { IsEmpty: true })
        {
            return _first?.Drawing;
        }

        var drawings = _several ?? [];
        if (_several is null && _first is { } only)
        {
            drawings.Add(only);
        }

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
                // Step 3: negative z-index.
                positioned?.CopyTo(all, behindFlow: true);
            }
        }

        // Steps 8 and 9: z-index of auto or zero, and then positive.
        positioned?.CopyTo(all, behindFlow: false);
        return Compose.Stack(CollectionsMarshal.AsSpan(all));
    }
}
