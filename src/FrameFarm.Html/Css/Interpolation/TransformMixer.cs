using System.Numerics;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Values;

namespace FrameFarm.Html.Css.Interpolation;

/// <summary>
/// Mixes transforms as CSS Transforms Level 2 says: function by function while they match, and the rest as
/// one matrix.
/// </summary>
internal static class TransformMixer
{
    public static object? Mix(object? from, object? to, Mixer mixer) =>
        (from, to) switch
        {
            (TransformFunction or "none", TransformFunction) or (TransformFunction, "none") => Pair(
                from as TransformFunction,
                to as TransformFunction,
                mixer
            ),
            (ValueList<TransformFunction> or "none", ValueList<TransformFunction>)
            or (ValueList<TransformFunction>, "none") => Lists(
                from as ValueList<TransformFunction>? ?? [],
                to as ValueList<TransformFunction>? ?? [],
                mixer
            ),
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
        var idle = (from ?? to)! with { Step = new(Matrix4x4.Identity), Degrees = default };
        var a = from ?? idle;
        var b = to ?? idle;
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

    private static Vector3? SharedAxis(TransformFunction a, TransformFunction b) =>
        a.Degrees.X == 0 ? b.Axis
        : b.Degrees.X == 0 || Vector3.Distance(Vector3.Normalize(a.Axis), Vector3.Normalize(b.Axis)) < 1e-4
            ? a.Axis
        : null;

    private static TransformFunction AsMatrices(
        IEnumerable<TransformFunction> from,
        IEnumerable<TransformFunction> to,
        Mixer mixer
    ) =>
        new(
            TransformKind.Matrix,
            new(Matrix4x4.Identity)
            {
                Formula = new MatrixMix(
                    TransformFunction.StyleOf(from),
                    TransformFunction.StyleOf(to),
                    (float)mixer.Share
                ),
            }
        );
}
