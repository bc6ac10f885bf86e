namespace FrameFarm.Html.Style;

/// <summary>How the edges and the middle of a border image fill their room.</summary>
internal enum SliceRepeat : byte
{
    Stretch,
    Repeat,
    Round,
    Space,
}

/// <summary>A length, or a multiple of the border's width on the same side.</summary>
internal readonly record struct BorderMeasure(Length Length, float? Factor = null);

/// <summary>An image cut in nine: https://drafts.csswg.org/css-backgrounds-3/#border-images</summary>
/// <param name="Slices">How far in from its edges the image is cut.</param>
/// <param name="Fills">The middle is drawn too.</param>
internal sealed record BorderImage(
    CssImage Source,
    Sides<Length> Slices,
    bool Fills,
    Sides<BorderMeasure> Widths,
    Sides<BorderMeasure> Outsets,
    SliceRepeat RepeatX,
    SliceRepeat RepeatY
);

/// <summary><c>-webkit-box-reflect</c>.</summary>
/// <param name="Mask">Lies over the box itself, and is mirrored with it.</param>
internal sealed record Reflection(Side Side, Length Gap, BorderImage? Mask);
