using System.Numerics;
using FrameFarm.Html.Collections;

namespace FrameFarm.Html.Style;

/// <summary>
/// One transform function: <paramref name="Matrix"/>, then a shift that may be a share of the box's size.
/// </summary>
/// <param name="Matrix">
/// For row vectors, as System.Numerics has it, so its fields are in the order of <c>matrix3d()</c>.
/// </param>
internal readonly record struct TransformStep(Matrix4x4 Matrix, LengthPair Shift = default)
{
    /// <summary>Stands in for the matrix, if it is set.</summary>
    public MatrixFormula? Formula { get; init; }
}

/// <summary>A matrix that cannot be worked out until the box's size is known.</summary>
internal abstract record MatrixFormula
{
    public abstract Matrix4x4 Resolve(float width, float height);
}

internal sealed record TransformStyle
{
    public TransformStep? Translate { get; init; }

    public TransformStep? Rotate { get; init; }

    public TransformStep? Scale { get; init; }

    /// <summary>The <c>transform</c> property, in the order written.</summary>
    public ValueList<TransformStep> Steps { get; init; }

    /// <summary>Null unless there is an <c>offset-path</c>.</summary>
    public OffsetStyle? Offset { get; init; }

    public LengthPair Origin { get; init; } = LengthPair.Center;

    public float OriginZ { get; init; }

    /// <summary>The <c>transform-box</c> of an SVG element is its own bounds, not the view box.</summary>
    public bool UsesFillBox { get; init; }

    public float? Perspective { get; init; }

    public LengthPair PerspectiveOrigin { get; init; } = LengthPair.Center;

    public bool Preserves3D { get; init; }

    public bool HidesBackface { get; init; }

    /// <summary><c>will-change</c> names a property that would make the box a containing block.</summary>
    public bool WillChange { get; init; }

    public bool HasTransform =>
        !Steps.IsEmpty
        || Translate is not null
        || Rotate is not null
        || Scale is not null
        || Offset is not null;

    /// <summary>
    /// All the transform properties as one matrix, about the origin (0, 0), for a reference box of the given
    /// size.
    /// </summary>
    /// <param name="motion">What <see cref="Offset"/> comes to, which depends on more than the size.</param>
    public Matrix4x4 ToMatrix(float width, float height, TransformStep? motion = null)
    {
        // A point goes through the last function first, and through the translate property last.
        // https://www.w3.org/TR/css-transforms-2/#ctm
        var matrix = Matrix4x4.Identity;
        for (var i = Steps.Count - 1; i >= 0; i--)
        {
            Apply(Steps[i]);
        }

        Apply(motion);
        Apply(Scale);
        Apply(Rotate);
        Apply(Translate);
        return matrix;

        void Apply(TransformStep? optional)
        {
            if (optional is not { } step)
            {
                return;
            }

            var own = step.Formula?.Resolve(width, height) ?? step.Matrix;
            var shift = Matrix4x4.CreateTranslation(
                step.Shift.X.Resolve(width),
                step.Shift.Y.Resolve(height),
                0
            );
            matrix = matrix * own * shift;
        }
    }
}
