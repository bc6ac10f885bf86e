using System.Numerics;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Values;

internal enum TransformKind : byte
{
    Translate,
    Scale,
    Rotate,
    Skew,
    Perspective,
    Matrix,
}

/// <summary>
/// A transform function, with what its matrix forgets and an animation needs, such as whole turns.
/// </summary>
/// <param name="Degrees">A rotation's angle and zero, or a skew's two angles.</param>
internal sealed record TransformFunction(
    TransformKind Kind,
    TransformStep Step,
    Vector3 Axis = default,
    Vector2 Degrees = default
)
{
    public static TransformFunction Translate(Length x, Length y, float z) =>
        new(TransformKind.Translate, new(Matrix4x4.CreateTranslation(0, 0, z), new(x, y)));

    public static TransformFunction Scale(float x, float y, float z) =>
        new(TransformKind.Scale, new(Matrix4x4.CreateScale(x, y, z)));

    public static TransformFunction Rotate(Vector3 axis, float degrees) =>
        new(TransformKind.Rotate, new(Rotation(axis, degrees)), axis, new(degrees, 0));

    public static TransformFunction Skew(float x, float y)
    {
        var matrix = Matrix4x4.Identity with { M21 = Tangent(x), M12 = Tangent(y) };
        return new(TransformKind.Skew, new(matrix), Degrees: new(x, y));
    }

    /// <summary>CSS treats a distance under one pixel as one pixel.</summary>
    public static TransformFunction Perspective(float depth) =>
        new(TransformKind.Perspective, new(Matrix4x4.Identity with { M34 = -1 / Math.Max(depth, 1) }));

    public static TransformFunction Matrix(Matrix4x4 matrix) => new(TransformKind.Matrix, new(matrix));

    public static ValueList<TransformStep> StepsOf(ValueList<TransformFunction> functions)
    {
        var steps = new TransformStep[functions.Count];
        for (var i = 0; i < steps.Length; i++)
        {
            steps[i] = functions[i].Step;
        }

        return new(steps);
    }

    public static TransformStyle StyleOf(IEnumerable<TransformFunction> functions) =>
        new() { Steps = StepsOf([.. functions]) };

    private static float Tangent(float degrees) => (float)Math.Tan(double.DegreesToRadians(degrees));

    /// <summary>
    /// Rodrigues' rotation about an axis. It is worked in half turns, so that right angles are exact and a
    /// flat rotation leaves depth exactly alone.
    /// </summary>
    private static Matrix4x4 Rotation(Vector3 axis, float degrees)
    {
        double x = axis.X;
        double y = axis.Y;
        double z = axis.Z;
        var length = Math.Sqrt((x * x) + (y * y) + (z * z));
        if (length == 0)
        {
            return Matrix4x4.Identity;
        }

        x /= length;
        y /= length;
        z /= length;
        var (sin, cos) = double.SinCosPi(degrees / 180.0);
        var rest = 1 - cos;
        return Matrix4x4.Identity with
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
        };
    }
}
