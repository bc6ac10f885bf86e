using FrameFarm.Html.Collections;

namespace FrameFarm.Html.Style;

/// <summary>The commands of <c>shape()</c>, by their keywords.</summary>
internal enum ShapeVerb : byte
{
    Move,
    Line,
    Hline,
    Vline,
    Curve,
    Smooth,
    Arc,
    Close,
}

/// <summary>
/// What a control point is measured from: its command's start or end, or the reference box.
/// </summary>
internal enum ControlAnchor : byte
{
    Start,
    End,
    Origin,
}

internal readonly record struct ControlPoint(LengthPair Offset, ControlAnchor Anchor);

/// <param name="RadiusY">Null for a circle, whose percentage is a share of the box's diagonal.</param>
internal readonly record struct ShapeArc(
    Length RadiusX,
    Length? RadiusY,
    bool IsClockwise,
    bool IsLarge,
    float Degrees
);

/// <param name="IsRelative">The end is given <c>by</c> its distance from the start.</param>
/// <param name="End">A horizontal line uses only X, and a vertical one only Y.</param>
internal sealed record ShapeCommand(ShapeVerb Verb, bool IsRelative = false, LengthPair End = default)
{
    public ValueList<ControlPoint> Controls { get; init; }

    public ShapeArc Arc { get; init; }
}

/// <summary><c>shape()</c>. The first command is the move to where it starts from.</summary>
internal sealed record CommandShape(ValueList<ShapeCommand> Commands, bool EvenOdd) : ClipShape;

/// <summary>How far 100% of a ray is.</summary>
internal enum RaySize : byte
{
    ClosestSide,
    ClosestCorner,
    FarthestSide,
    FarthestCorner,
    Sides,
}

/// <summary><c>ray()</c>, which only <c>offset-path</c> takes.</summary>
/// <param name="Degrees">Clockwise from straight up.</param>
/// <param name="Contains">The ray is shortened so that the box stays inside its containing block.</param>
/// <param name="Start">Null leaves it to <c>offset-position</c>.</param>
internal sealed record RayShape(float Degrees, RaySize Size, bool Contains, LengthPair? Start) : ClipShape;

/// <summary>
/// The outline of an SVG element of the same document, which only <c>offset-path</c> takes.
/// </summary>
/// <param name="Url">A hash and the element's id.</param>
internal sealed record LinkedShape(string Url) : ClipShape;
