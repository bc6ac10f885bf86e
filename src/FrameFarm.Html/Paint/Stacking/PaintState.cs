using System.Numerics;
using FrameFarm.Html.Drawings;
using FrameFarm.Html.Drawings.Lettering;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Paint.Depth;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Paint.Stacking;

/// <summary>The clips of the boxes above, the innermost first.</summary>
internal sealed record ClipChain(ClipRegion Clip, ClipChain? Outer);

/// <summary>What a box hands down to the boxes inside it while they are painted.</summary>
/// <param name="Origin">What their frames are measured from.</param>
internal sealed record PaintState(SKPoint Origin, StackingContext Context)
{
    // Overflow clips only what the box contains, so positioned boxes may escape some of the clips:
    // https://www.w3.org/TR/CSS22/visufx.html#overflow

    /// <summary>Those that apply to a box in flow.</summary>
    public ClipChain? FlowClips { get; init; }

    /// <summary>Those that apply to an absolute box.</summary>
    public ClipChain? AbsoluteClips { get; init; }

    /// <summary>Those that apply to a fixed box.</summary>
    public ClipChain? FixedClips { get; init; }

    public Decoration? Decoration { get; init; }

    /// <summary>That of the parent element, which reaches its children only.</summary>
    public Matrix4x4? Perspective { get; init; }

    /// <summary>
    /// Where the children go, in place of the stacking context, if the box keeps them in three dimensions.
    /// </summary>
    public List<Sheet>? Space { get; init; }

    /// <summary>The surroundings as a box with this position has them.</summary>
    public PaintState For(Position position)
    {
        if (position == Position.Fixed)
        {
            return this with { FlowClips = FixedClips, AbsoluteClips = FixedClips };
        }

        if (position == Position.Absolute && !ReferenceEquals(FlowClips, AbsoluteClips))
        {
            return this with { FlowClips = AbsoluteClips };
        }

        return this;
    }

    public Drawing? Clip(Drawing? drawing)
    {
        for (var link = FlowClips; link is not null && drawing is not null; link = link.Outer)
        {
            drawing = drawing.ClipTo(link.Clip);
        }

        return drawing;
    }
}
