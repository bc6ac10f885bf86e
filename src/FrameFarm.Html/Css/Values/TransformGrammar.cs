using System.Numerics;
using FrameFarm.Html.Style;
using static FrameFarm.Html.Css.Values.TransformFunction;

namespace FrameFarm.Html.Css.Values;

internal sealed record TransformOrigin(LengthPair Point, float Z);

internal static class TransformGrammar
{
    public static object? TransformList(ValueReader reader) =>
        reader.Keyword("none") ?? (object?)reader.Several<TransformFunction>(each => each.Function(Step));

    /// <summary>The <c>translate</c> property.</summary>
    public static object? Translation(ValueReader reader) =>
        reader.LengthOrPercent() is { } x
            ? Translate(x, reader.LengthOrPercent() ?? Length.Zero, reader.Pixels() ?? 0)
            : reader.Keyword("none");

    /// <summary>The <c>scale</c> property.</summary>
    public static object? Scaling(ValueReader reader) =>
        reader.NumberOrPercent() is { } x
            ? Scale(x, reader.NumberOrPercent() ?? x, reader.NumberOrPercent() ?? 1)
            : reader.Keyword("none");

    /// <summary>The <c>rotate</c> property.</summary>
    public static object? Rotation(ValueReader reader)
    {
        var axis = reader.Attempt(Axis);
        if (reader.Angle() is not { } degrees)
        {
            return axis is null ? reader.Keyword("none") : null;
        }

        var about = (Vector3?)(axis ?? reader.Attempt(Axis)) ?? Vector3.UnitZ;
        return Rotate(about, degrees);
    }

    public static object? Origin(ValueReader reader) =>
        reader.Point(maxTokens: 2) is { } point ? new TransformOrigin(point, reader.Pixels() ?? 0) : null;

    private static object? Axis(ValueReader reader) =>
        reader.Keyword("x", "y", "z") switch
        {
            "x" => Vector3.UnitX,
            "y" => Vector3.UnitY,
            "z" => Vector3.UnitZ,
            _ => reader.Number() is { } x && reader.Number() is { } y && reader.Number() is { } z
                ? new Vector3(x, y, z)
                : null,
        };

    private static TransformFunction? Step(string name, ValueReader reader) =>
        name switch
        {
            _ when name.StartsWith("translate", StringComparison.Ordinal) => TranslateStep(name, reader),
            _ when name.StartsWith("scale", StringComparison.Ordinal) => ScaleStep(name, reader),
            _ when name.StartsWith("matrix", StringComparison.Ordinal) => MatrixStep(name, reader),
            "rotate3d" => reader.Number() is { } x
            && reader.Take(',')
            && reader.Number() is { } y
            && reader.Take(',')
            && reader.Number() is { } z
            && reader.Take(',')
            && reader.Angle() is { } degrees
                ? Rotate(new(x, y, z), degrees)
                : null,
            "perspective" => reader.Take("none") ? Perspective(float.PositiveInfinity)
            : reader.Pixels(min: 0) is { } depth ? Perspective(depth)
            : null,
            _ => AngleStep(name, reader),
        };

    private static TransformFunction? TranslateStep(string name, ValueReader reader)
    {
        if (name == "translatez")
        {
            return reader.Pixels() is { } depth ? Translate(Length.Zero, Length.Zero, depth) : null;
        }

        return (name, reader.LengthOrPercent()) switch
        {
            ("translate", { } x) when reader.Take(',') => reader.LengthOrPercent() is { } y
                ? Translate(x, y, 0)
                : null,
            ("translate" or "translatex", { } x) => Translate(x, Length.Zero, 0),
            ("translatey", { } y) => Translate(Length.Zero, y, 0),
            ("translate3d", { } x)
                when reader.Take(',')
                    && reader.LengthOrPercent() is { } y
                    && reader.Take(',')
                    && reader.Pixels() is { } z => Translate(x, y, z),
            _ => null,
        };
    }

    private static TransformFunction? ScaleStep(string name, ValueReader reader) =>
        (name, reader.CommaSeparated<float>(each => each.NumberOrPercent())) switch
        {
            ("scale", [var both]) => Scale(both, both, 1),
            ("scale", [var x, var y]) => Scale(x, y, 1),
            ("scalex", [var x]) => Scale(x, 1, 1),
            ("scaley", [var y]) => Scale(1, y, 1),
            ("scalez", [var z]) => Scale(1, 1, z),
            ("scale3d", [var x, var y, var z]) => Scale(x, y, z),
            _ => null,
        };

    private static TransformFunction? MatrixStep(string name, ValueReader reader) =>
        (name, reader.CommaSeparated<float>(each => each.Number())) switch
        {
            ("matrix", [var a, var b, var c, var d, var e, var f]) => Matrix(
                new(new Matrix3x2(a, b, c, d, e, f))
            ),
            ("matrix3d", { Count: 16 } m) => Matrix(
                new(
                    m[0],
                    m[1],
                    m[2],
                    m[3],
                    m[4],
                    m[5],
                    m[6],
                    m[7],
                    m[8],
                    m[9],
                    m[10],
                    m[11],
                    m[12],
                    m[13],
                    m[14],
                    m[15]
                )
            ),
            _ => null,
        };

    private static TransformFunction? AngleStep(string name, ValueReader reader) =>
        (name, reader.CommaSeparated<float>(each => each.Angle())) switch
        {
            ("rotate" or "rotatez", [var degrees]) => Rotate(Vector3.UnitZ, degrees),
            ("rotatex", [var degrees]) => Rotate(Vector3.UnitX, degrees),
            ("rotatey", [var degrees]) => Rotate(Vector3.UnitY, degrees),
            ("skew" or "skewx", [var x]) => Skew(x, 0),
            ("skewy", [var y]) => Skew(0, y),
            ("skew", [var x, var y]) => Skew(x, y),
            _ => null,
        };
}
