using System.Numerics;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Values;

internal sealed record TransformOrigin(LengthPair Point, float Z);

/// <summary>The <c>rotate</c> property, which keeps its whole turns.</summary>
internal sealed record Rotation(Vector3 Axis, float Degrees, TransformStep Step);

internal static class TransformGrammar
{
    public static object? TransformList(ValueReader reader) =>
        reader.Keyword("none") ?? (object?)reader.Several<TransformStep>(each => each.Function(Step));

    /// <summary>The <c>translate</c> property.</summary>
    public static object? Translation(ValueReader reader) => reader.LengthOrPercent() is { } x
        ? Translate(x, reader.LengthOrPercent() ?? Length.Zero, reader.Pixels() ?? 0)
        : reader.Keyword("none");

    /// <summary>The <c>scale</c> property.</summary>
    public static object? Scaling(ValueReader reader) => reader.NumberOrPercent() is { } x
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
        return new Rotation(about, degrees, Rotate(about, degrees));
    }

    public static object? Origin(ValueReader reader) =>
        reader.Point(maxTokens: 2) is { } point ? new TransformOrigin(point, reader.Pixels() ?? 0) : null;

    private static object? Axis(ValueReader reader) => reader.Keyword("x", "y", "z") switch
    {
        "x" => Vector3.UnitX,
        "y" => Vector3.UnitY,
        "z" => Vector3.UnitZ,
        _ => reader.Number() is { } x && reader.Number() is { } y && reader.Number() is { } z ? new Vector3(x, y, z) : null,
    };

    private static TransformStep? Step(string name, ValueReader reader) => name switch
    {
        _ when name.StartsWith("translate", StringComparison.Ordinal) => TranslateStep(name, reader),
        _ when name.StartsWith("scale", StringComparison.Ordinal) => ScaleStep(name, reader),
        _ when name.StartsWith("matrix", StringComparison.Ordinal) => MatrixStep(name, reader),
        "rotate3d" => reader.Number() is { } x && reader.Take(',') && reader.Number() is { } y && reader.Take(',')
            && reader.Number() is { } z && reader.Take(',') && reader.Angle() is { } degrees ? Rotate(new(x, y, z), degrees) : null,
        "perspective" => reader.Take("none") ? new TransformStep(Matrix4x4.Identity)
            : reader.Pixels(min: 0) is { } depth ? new TransformStep(Matrix4x4.Identity with { M34 = -1 / Math.Max(depth, 1) }) : null,
        _ => AngleStep(name, reader),
    };

    private static TransformStep? TranslateStep(string name, ValueReader reader)
    {
        if (name == "translatez")
        {
            return reader.Pixels() is { } depth ? Translate(Length.Zero, Length.Zero, depth) : null;
        }

        return (name, reader.LengthOrPercent()) switch
        {
            ("translate", { } x) when reader.Take(',') => reader.LengthOrPercent() is { } y ? Translate(x, y, 0) : null,
            ("translate" or "translatex", { } x) => Translate(x, Length.Zero, 0),
            ("translatey", { } y) => Translate(Length.Zero, y, 0),
            ("translate3d", { } x) when reader.Take(',') && reader.LengthOrPercent() is { } y && reader.Take(',') && reader.Pixels() is { } z =>
                Translate(x, y, z),
            _ => null,
        };
    }

    private static TransformStep? ScaleStep(string name, ValueReader reader) =>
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

    private static TransformStep? MatrixStep(string name, ValueReader reader) =>
        (name, reader.CommaSeparated<float>(each => each.Number())) switch
        {
            ("matrix", [var a, var b, var c, var d, var e, var f]) => new TransformStep(new(new Matrix3x2(a, b, c, d, e, f))),
            ("matrix3d", { Count: 16 } m) => new TransformStep(
                new(m[0], m[1], m[2], m[3], m[4], m[5], m[6], m[7], m[8], m[9], m[10], m[11], m[12], m[13], m[14], m[15])),
            _ => null,
        };

    private static TransformStep? AngleStep(string name, ValueReader reader) =>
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

    private static TransformStep Translate(Length x, Length y, float z) => new(Matrix4x4.CreateTranslation(0, 0, z), new(x, y));

    private static TransformStep Scale(float x, float y, float z) => new(Matrix4x4.CreateScale(x, y, z));

    private static TransformStep Skew(float x, float y) => new(Matrix4x4.Identity with
    {
        M21 = (float)Math.Tan(double.DegreesToRadians(x)),
        M12 = (float)Math.Tan(double.DegreesToRadians(y)),
    });

    /// <summary>Worked in half turns, so that right angles are exact and a flat rotation leaves depth exactly alone.</summary>
    private static TransformStep Rotate(Vector3 axis, float degrees)
    {
        var length = Math.Sqrt(((double)axis.X * axis.X) + ((double)axis.Y * axis.Y) + ((double)axis.Z * axis.Z));
        if (length == 0)
        {
            return new(Matrix4x4.Identity);
        }

        var (x, y, z) = (axis.X / length, axis.Y / length, axis.Z / length);
        var (sin, cos) = double.SinCosPi(degrees / 180.0);
        var rest = 1 - cos;
        return new(Matrix4x4.Identity with
        {
            M11 = (float)(1 - (((y * y) + (z * z)) * rest)),
            M12 = (float)((x * y * rest) + (z * sin)),
            M13 = (float)((x * z * rest) - (y * sin)),
            M21 = (float)((x * y * rest) - (z * sin)),
            M22 = (float)(1 - (((x * x) + (z * z)) * rest)),
            M23 = (float)((y * z * rest) + (x * sin)),
            M31 = (float)((x * z * rest) + (y * sin)),
            M32 = (float)((y * z * rest) - (x * sin)),
            M33 = (float)(1 - (((x * x) + (y * y)) * rest)),
        });
    }
}
