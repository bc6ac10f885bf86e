using FrameFarm.Html.Collections;
using FrameFarm.Html.Colors;
using FrameFarm.Html.Documents;
using SkiaSharp;

namespace FrameFarm.Html.Style;

/// <summary>A computed <c>&lt;image&gt;</c>.</summary>
internal abstract record CssImage;

/// <param name="Url">Already resolved by <see cref="Resources.Resolve"/>.</param>
/// <param name="Place">Where it is written, for the message if it is missing.</param>
internal sealed record UrlImage(string Url, string Place) : CssImage
{
    /// <summary>What the element's <c>zoom</c> multiplies the natural size by.</summary>
    public float Zoom { get; init; } = 1;
}

/// <param name="Color">Null for a transition hint. <c>currentcolor</c> is already resolved.</param>
/// <param name="Position">
/// Auto if not given. An angle of a conic gradient is a percentage of the turn.
/// </param>
internal readonly record struct GradientStop(SKColor? Color, Length Position)
{
    /// <summary>The colour before it was clipped, unless it is a legacy one.</summary>
    public ModernColor? Modern { get; init; }

    public CssColor? Exact => Modern?.Exact ?? Color;
}

internal abstract record Gradient : CssImage
{
    public ValueList<GradientStop> Stops { get; init; }

    public bool Repeats { get; init; }

    /// <summary>
    /// What its stops blend in: sRGB if all are legacy colours and none is named, else Oklab.
    /// </summary>
    public ColorSpace Space { get; init; }

    /// <summary>The space is written, as in <c>in oklab</c>.</summary>
    public bool NamesSpace { get; init; }

    public HueDirection Hue { get; init; }
}

/// <param name="Degrees">Clockwise from "to top".</param>
/// <param name="ToCorner">
/// The angle is 45, 135, 225 or 315 and names a corner, so the real one depends on the box.
/// </param>
internal sealed record LinearGradient(float Degrees, bool ToCorner) : Gradient;

internal enum RadialExtent : byte
{
    FarthestCorner,
    FarthestSide,
    ClosestCorner,
    ClosestSide,
    Explicit,
}

/// <param name="Radii">Used when the extent is explicit. A circle has both the same.</param>
internal sealed record RadialGradient(bool IsCircle, RadialExtent Extent, LengthPair Radii, LengthPair Center)
    : Gradient;

internal sealed record ConicGradient(float FromDegrees, LengthPair Center) : Gradient;
