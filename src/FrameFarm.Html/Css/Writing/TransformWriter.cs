using System.Numerics;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Writing;

internal static class TransformWriter
{
    public static string? Write(object value) =>
        value switch
        {
            ValueList<TransformFunction> functions => Matrix(
                TransformFunction.StyleOf(functions).ToMatrix(0, 0)
            ),
            TransformOrigin origin => ValueWriter.Write(origin.Point)
                + (origin.Z == 0 ? "" : $" {ValueWriter.Pixels(origin.Z)}"),
            TransformFunction rotation => $"{Axis(rotation.Axis)}{Tokens.Format(rotation.Degrees.X)}deg",
            _ => null,
        };

    public static string Matrix(Matrix4x4 m) =>
        new Matrix4x4(new Matrix3x2(m.M11, m.M12, m.M21, m.M22, m.M41, m.M42)) == m
            ? $"matrix({Numbers(", ", [m.M11, m.M12, m.M21, m.M22, m.M41, m.M42])})"
            : $"matrix3d({Numbers(", ", Enumerable.Range(0, 16).Select(i => m[i / 4, i % 4]))})";

    public static string Translation(object value) =>
        (value as TransformFunction)?.Step switch
        {
            TransformStep { Matrix.M43: not 0 } step =>
                $"{ValueWriter.Write(step.Shift)} {ValueWriter.Pixels(step.Matrix.M43)}",
            TransformStep step => step.Shift.Y == Length.Zero
                ? ValueWriter.Write(step.Shift.X)
                : ValueWriter.Write(step.Shift),
            _ => "none",
        };

    public static string Scaling(object value) =>
        value is TransformFunction { Step.Matrix: var m }
            ? Numbers(
                " ",
                m.M33 != 1 ? [m.M11, m.M22, m.M33]
                    : m.M11 != m.M22 ? [m.M11, m.M22]
                    : [m.M11]
            )
            : "none";

    private static string Axis(Vector3 axis) =>
        axis switch
        {
            { X: 0, Y: 0, Z: > 0 } => "",
            { X: > 0, Y: 0, Z: 0 } => "x ",
            { X: 0, Y: > 0, Z: 0 } => "y ",
            _ => $"{Numbers(" ", [axis.X, axis.Y, axis.Z])} ",
        };

    private static string Numbers(string separator, IEnumerable<float> numbers) =>
        string.Join(separator, numbers.Select(n => Tokens.Format(n)));
}
