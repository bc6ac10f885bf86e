using System.Numerics;
using System.Runtime.InteropServices;
using FrameFarm.Html.Style;
using static FrameFarm.Html.Css.Values.TransformFunction;

namespace FrameFarm.Html.Css.Values;

internal sealed record TransformOrigin(LengthPair Point, float Z);

/// <summary>
/// Transform functions and properties: https://drafts.csswg.org/css-transforms-2/#transform-functions
/// </summary>
internal static class TransformGrammar
{
    public static object? TransformList(ValueReader reader) =>
        reader.Keyword("none") ?? (object?)reader.Several<TransformFunction>(each => each.Function(Step));

    /// <summary>The <c>translate</c> property.</summary>
    public static object? Translation(ValueReader reader)
    {
        if (reader.LengthOrPercent() is not { } x)
        {
            return reader.Keyword("none");
        }

        var y = reader.LengthOrPercent() ?? Length.Zero;
        var z = reader.Pixels() ?? 0;
        return Translate(x, y, z);
    }

    /// <summary>The <c>scale</c> property.</summary>
    public static object? Scaling(ValueReader reader)
    {
        if (reader.NumberOrPercent() is not { } x)
        {
            return reader.Keyword("none");
        }

        var y = reader.NumberOrPercent() ?? x;
        var z = reader.NumberOrPercent() ?? 1;
        return Scale(x, y, z);
    }

    /// <summary>The <c>rotate</c> property, whose axis may come before or after its angle.</summary>
    public static object? Rotation(ValueReader reader)
    {
        var axis = reader.Attempt(Axis);
        if (reader.Angle() is not { } degrees)
        {
            return axis is null ? reader.Keyword("none") : null;
        }

        axis ??= reader.Attempt(Axis);
        return Rotate((Vector3?)axis ?? Vector3.UnitZ, degrees);
    }

    public static object? Origin(ValueReader reader) =>
        reader.Point(maxTokens: 2) is { } point ? new TransformOrigin(point, reader.Pixels() ?? 0) : null;

    private static object? Axis(ValueReader reader) =>
        reader.Keyword("x", "y", "z") switch
        {
            "x" => Vector3.UnitX,
            "y" => Vector3.UnitY,
            "z" => Vector3.UnitZ,
            _ when reader.Number() is { } x && reader.Number() is { } y && reader.Number() is { } z =>
                new Vector3(x, y, z),
            _ => null,
        };

    private static TransformFunction? Step(string name, ValueReader reader) =>
        name switch
        {
            _ when name.StartsWith("translate", StringComparison.Ordinal) => TranslateStep(name, reader),
            _ when name.StartsWith("scale", StringComparison.Ordinal) => ScaleStep(name, reader),
            _ when name.StartsWith("matrix", StringComparison.Ordinal) => MatrixStep(name, reader),
            "rotate3d" => Rotate3DStep(reader),
            "perspective" => PerspectiveStep(reader),
            _ => AngleStep(name, reader),
        };

    private static TransformFunction? TranslateStep(string name, ValueReader reader)
    {
        if (name == "translatez")
        {
            return reader.Pixels() is { } depth ? Translate(Length.Zero, Length.Zero, depth) : null;
        }

        if (reader.LengthOrPercent() is not { } first)
        {
            return null;
        }

        if (!reader.Take(','))
        {
            return name switch
            {
                "translate" or "translatex" => Translate(first, Length.Zero, 0),
                "translatey" => Translate(Length.Zero, first, 0),
                _ => null,
            };
        }

        if (reader.LengthOrPercent() is not { } y)
        {
            return null;
        }

        return name switch
        {
            "translate" => Translate(first, y, 0),
            "translate3d" when reader.Take(',') && reader.Pixels() is { } z => Translate(first, y, z),
            _ => null,
        };
    }

    private static TransformFunction? Rotate3DStep(ValueReader reader)
    {
        var axis = Vector3.Zero;
        for (var i = 0; i < 3; i++)
        {
            if (reader.Number() is not { } component || !reader.Take(','))
            {
                return null;
            }

            axis[i] = component;
        }

        return reader.Angle() is { } degrees ? Rotate(axis, degrees) : null;
    }

    private static TransformFunction? PerspectiveStep(ValueReader reader)
    {
        var distance = reader.Take("none") ? float.PositiveInfinity : reader.Pixels(min: 0);
        return distance is { } depth ? Perspective(depth) : null;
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

    /// <summary>
    /// CSS lists a matrix by columns and .NET by rows, but .NET's is the transpose, so the order is the same.
    /// </summary>
    private static TransformFunction? MatrixStep(string name, ValueReader reader)
    {
        var m = reader.CommaSeparated<float>(each => each.Number()) ?? [];
        return (name, m.Count) switch
        {
            ("matrix", 6) => Matrix(new(new Matrix3x2(m[0], m[1], m[2], m[3], m[4], m[5]))),
            ("matrix3d", 16) => Matrix(MemoryMarshal.Cast<float, Matrix4x4>(m.Span)[0]),
            _ => null,
        };
    }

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
