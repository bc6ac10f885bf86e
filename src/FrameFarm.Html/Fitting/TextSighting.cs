using AngleSharp.Dom;
using SkiaSharp;

namespace FrameFarm.Html.Fitting;

/// <summary>The lines of one box, as one frame shows them.</summary>
/// <param name="Element">The element that the text is in.</param>
/// <param name="Place">On the page, before any clip.</param>
internal sealed record TextSighting(IElement Element, string Text, SKRect Place)
{
    /// <summary>
    /// The element that its first letters are directly in, by which it is known in other frames.
    /// </summary>
    public required IElement Source { get; init; }

    /// <summary>The innermost box that the text overflows, if any.</summary>
    public Spill? Spill { get; init; }

    /// <summary>A box that clips, or the frame, hides some or all of it.</summary>
    public bool IsCut { get; init; }

    /// <summary>They hide all of it.</summary>
    public bool IsOutOfSight { get; init; }
}

/// <param name="Holder">Null for the frame.</param>
/// <param name="Pixels">How far the text reaches over its edge.</param>
internal sealed record Spill(IElement? Holder, float Pixels, bool IsClipped);
