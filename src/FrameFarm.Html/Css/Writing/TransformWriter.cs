using System.Numerics;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Writing;

/// <summary>
/// Writes transforms. A list of functions becomes one matrix, as in <c>getComputedStyle</c>.
/// </summary>
internal static class TransformWriter
{
    public static string? Write(object value) =>
        value switch
        {
            ValueList<TransformFunction> functions => Matrix(
                TransformFunction.StyleOf(functions).ToMatrix(0, 0)
            ),
            TransformOrigin { Z: 0 } origin => ValueWriter.Write(origin.Point),
            TransformOrigin origin => $"{ValueWriter.Write(origin.Point)} {ValueWriter.Pixels(origin.Z)}",
            TransformFunction rotation => $"{Axis(rotation.Axis)}{Tokens.Format(rotation.Degrees.X)}deg",
            _ => null,
        };

    public static string Matrix(Matrix4x4 m)
    {
        var flat = new Matrix3x2(m.M11, m.M12, m.M21, m.M22, m.M41, m.M42);
        if (new Matrix4x4(flat) == m)
        {
            return $"matrix({Numbers(", ", [m.M11, m.M12, m.M21, m.M22, m.M41, m.M42])})";
        }

        var cells = Enumerable.Range(0, 16).Select(i => m[i / 4, i % 4]);
        return $"matrix3d({Numbers(", ", cells)})";
    }

    public static string Translation(object value)
    {
        if (value is not TransformFunction { Step: var step })
        {
            return "none";
        }

        var depth = step.Matrix.M43;
        if (depth != 0)
        {
            return $"{ValueWriter.Write(step.Shift)} {ValueWriter.Pixels(depth)}";
        }

        return step.Shift.Y == Length.Zero ? ValueWriter.Write(step.Shift.X) : ValueWriter.Write(step.Shift);
    }

    public static string Scaling(object value)
    {
        if (value is not TransformFunction { Step.Matrix: var m })
        {
            return "none";
        }

        if (m.M33 != 1)
        {
            return Numbers(" ", [m.M11, m.M22, m.M33]);
        }

        return m.M11 == m.M22 ? Tokens.Format(m.M11) : Numbers(" ", [m.M11, m.M22]);
    }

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
