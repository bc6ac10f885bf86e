using System.Numerics;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Interpolation;

/// <summary>
/// Mixes transforms as CSS Transforms Level 2 says: function by function while they match, and the rest as
/// one matrix.
/// </summary>
/// <remarks>See https://www.w3.org/TR/css-transforms-1/#interpolation-of-transforms.</remarks>
internal static class TransformMixer
{
    /// <summary>Unit vectors nearer than this differ only by the rounding of floats.</summary>
    private const double SameAxisDistance = 1e-4;

    public static object? Mix(object? from, object? to, Mixer mixer) =>
        (from, to) switch
        {
            // The properties translate, rotate and scale each hold one function.
            (TransformFunction a, TransformFunction b) => Pair(a, b, mixer),
            (TransformFunction a, "none") => Pair(a, null, mixer),
            ("none", TransformFunction b) => Pair(null, b, mixer),
            (ValueList<TransformFunction> a, ValueList<TransformFunction> b) => Lists(a, b, mixer),
            (ValueList<TransformFunction> a, "none") => Lists(a, [], mixer),
            ("none", ValueList<TransformFunction> b) => Lists([], b, mixer),
            _ => null,
        };

    private static ValueList<TransformFunction> Lists(
        ValueList<TransformFunction> from,
        ValueList<TransformFunction> to,
        Mixer mixer
    )
    {
        var mixed = new List<TransformFunction>();
        for (var i = 0; i < Math.Max(from.Count, to.Count); i++)
        {
            var a = i < from.Count ? from[i] : null;
            var b = i < to.Count ? to[i] : null;
            if (a is not null && b is not null && a.Kind != b.Kind)
            {
                return [.. mixed, AsMatrices(from.Skip(i), to.Skip(i), mixer)];
            }

            mixed.Add(Pair(a, b, mixer));
        }

        return [.. mixed];
    }

    /// <summary>The two are of one kind, or one of them is missing and does nothing.</summary>
    private static TransformFunction Pair(TransformFunction? from, TransformFunction? to, Mixer mixer)
    {
        var neutral = NeutralValues.Transform((from ?? to)!);
        var a = from ?? neutral;
        var b = to ?? neutral;
        return a.Kind switch
        {
            TransformKind.Rotate when SharedAxis(a, b) is { } axis => TransformFunction.Rotate(
                axis,
                mixer.Number(a.Degrees.X, b.Degrees.X)
            ),
            TransformKind.Skew => TransformFunction.Skew(
                mixer.Number(a.Degrees.X, b.Degrees.X),
                mixer.Number(a.Degrees.Y, b.Degrees.Y)
            ),
            TransformKind.Translate or TransformKind.Scale or TransformKind.Perspective => a with
            {
                Step = new(
                    Matrix4x4.Lerp(a.Step.Matrix, b.Step.Matrix, (float)mixer.Share),
                    mixer.Pair(a.Step.Shift, b.Step.Shift)!.Value
                ),
            },
            _ => AsMatrices([a], [b], mixer),
        };
    }

    /// <summary>Null if there is none. A rotation by no angle takes the axis of the other.</summary>
    public static Vector3? SharedAxis(TransformFunction a, TransformFunction b)
    {
        if (a.Degrees.X == 0)
        {
            return b.Axis;
        }

        var distance = Vector3.Distance(Vector3.Normalize(a.Axis), Vector3.Normalize(b.Axis));
        return b.Degrees.X == 0 || distance < SameAxisDistance ? a.Axis : null;
    }

    private static TransformFunction AsMatrices(
        IEnumerable<TransformFunction> from,
        IEnumerable<TransformFunction> to,
        Mixer mixer
    )
    {
        var mix = new MatrixMix(
            TransformFunction.StyleOf(from),
            TransformFunction.StyleOf(to),
            (float)mixer.Share
        );
        return new TransformFunction(
            TransformKind.Matrix,
            new TransformStep(Matrix4x4.Identity) { Formula = mix }
        );
    }
}
