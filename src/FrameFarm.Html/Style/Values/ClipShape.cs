using FrameFarm.Html.Collections;

namespace FrameFarm.Html.Style;

/// <summary>A basic shape of <c>clip-path</c>, measured against a reference box.</summary>
internal abstract record ClipShape
{
    public BoxArea Reference { get; init; } = BoxArea.Border;

    /// <summary>Inside an SVG, the viewport stands for the reference box.</summary>
    public bool IsInViewBox { get; init; }

    /// <summary>
    /// A circle or an ellipse without <c>at</c>, which as a motion path goes round <c>offset-position</c>.
    /// </summary>
    public bool OmitsCenter { get; init; }
}

/// <summary>The reference box itself, with its rounded corners.</summary>
internal sealed record BoxShape : ClipShape;

/// <summary>Also what <c>rect()</c> and <c>xywh()</c> compute to.</summary>
internal sealed record InsetShape(Sides<Length> Insets, CornerRadii Radii) : ClipShape;

/// <param name="Extent">Closest side, farthest side, or explicit.</param>
internal readonly record struct ShapeRadius(RadialExtent Extent, Length Length = default);

internal sealed record CircleShape(ShapeRadius Radius, LengthPair Center) : ClipShape;

internal sealed record EllipseShape(ShapeRadius RadiusX, ShapeRadius RadiusY, LengthPair Center) : ClipShape;

internal sealed record PolygonShape(ValueList<LengthPair> Points, bool EvenOdd) : ClipShape;

/// <param name="Data">SVG path data, in pixels.</param>
internal sealed record PathShape(string Data, bool EvenOdd) : ClipShape;
