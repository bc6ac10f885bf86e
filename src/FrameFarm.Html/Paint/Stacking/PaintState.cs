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
    // Overflow clips only what the box contains, so positioned boxes may escape some of the clips.
    public ClipChain? FlowClips { get; init; }

    public ClipChain? AbsoluteClips { get; init; }

    public ClipChain? FixedClips { get; init; }

    public Decoration? Decoration { get; init; }

    public Matrix4x4? Perspective { get; init; }

    /// <summary>
    /// Where the children go, in place of the stacking context, if the box keeps them in three dimensions.
    /// </summary>
    public List<Sheet>? Space { get; init; }

    /// <summary>The surroundings as a box with this position has them.</summary>
    public PaintState For(Position position) =>
        position switch
        {
            Position.Absolute when !ReferenceEquals(FlowClips, AbsoluteClips) => this with
            {
                FlowClips = AbsoluteClips,
            },
            Position.Fixed => this with { FlowClips = FixedClips, AbsoluteClips = FixedClips },
            _ => this,
        };

    public Drawing? Clip(Drawing? drawing)
    {
        for (var link = FlowClips; link is not null && drawing is not null; link = link.Outer)
        {
            drawing = drawing.ClipTo(link.Clip);
        }

        return drawing;
    }
}
