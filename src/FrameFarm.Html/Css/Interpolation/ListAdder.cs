using System.Numerics;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Interpolation;

/// <summary>
/// Adds transforms, filters and shadows. To add is to put one list after the other, and to accumulate is to
/// sum them item by item.
/// </summary>
internal static class ListAdder
{
    /// <summary>
    /// Null for values of other types, and for shadows that accumulate, which are summed as they mix.
    /// </summary>
    public static object? Add(object under, object over, Composition composition, Mixer adder)
    {
        var appends = composition == Composition.Add;
        return (under, over) switch
        {
            (
                ValueList<TransformFunction>
                    or ValueList<Filter>
                    or ValueList<Shadow>
                    or TransformFunction,
                "none"
            ) => under,
            (
                "none",
                ValueList<TransformFunction>
                    or ValueList<Filter>
                    or ValueList<Shadow>
                    or TransformFunction
            ) => over,
            (ValueList<Shadow> a, ValueList<Shadow> b) when appends => Append(a, b),
            (ValueList<Filter> a, ValueList<Filter> b) => (appends ? null : Filters(a, b, adder))
                ?? Append(a, b),
            (ValueList<TransformFunction> a, ValueList<TransformFunction> b) => appends
                ? Append(a, b)
                : Transforms(a, b, adder),

            // The property "scale" multiplies, however it is composed.
            (TransformFunction { Kind: TransformKind.Scale } a, TransformFunction b) => a with
            {
                Step = new(a.Step.Matrix * b.Step.Matrix),
            },
            (TransformFunction a, TransformFunction b) => Sum(a, b, adder) ?? Turns(a, b),
            _ => null,
        };
    }

    private static ValueList<T> Append<T>(ValueList<T> under, ValueList<T> over) => [.. under, .. over];

    private static ValueList<Filter>? Filters(ValueList<Filter> under, ValueList<Filter> over, Mixer adder)
    {
        if (EffectMixer.Mix(under, over, adder) is not ValueList<Filter> sums)
        {
            return null;
        }

        return [.. sums.Select(Accumulated)];

        // A factor counts from 1, so 2 and 2 make 3.
        Filter Accumulated(Filter sum, int index)
        {
            var neutral = NeutralValues.AmountOf(sum.Kind);
            var first = index < under.Count ? under[index].Amount : neutral;
            var second = index < over.Count ? over[index].Amount : neutral;
            return neutral == 0 ? sum : sum with { Amount = Math.Max(first + second - neutral, 0) };
        }
    }

    /// <summary>Functions are summed for as long as they match, and the rest follow each other.</summary>
    private static ValueList<TransformFunction> Transforms(
        ValueList<TransformFunction> under,
        ValueList<TransformFunction> over,
        Mixer adder
    )
    {
        var sums = under.Zip(over, (a, b) => Sum(a, b, adder)).TakeWhile(sum => sum is not null).ToList();
        return [.. sums.OfType<TransformFunction>(), .. Rest(under.Skip(sums.Count), over.Skip(sums.Count))];
    }

    /// <summary>
    /// Lists that differ are summed as matrices, part by part. So neither one's shift is turned or scaled by
    /// the other.
    /// </summary>
    private static IEnumerable<TransformFunction> Rest(
        IEnumerable<TransformFunction> under,
        IEnumerable<TransformFunction> over
    )
    {
        if (!under.Any() || !over.Any())
        {
            return under.Concat(over);
        }

        var sum = new MatrixMix(TransformFunction.StyleOf(under), TransformFunction.StyleOf(over), 1)
        {
            Adds = true,
        };
        return
        [
            new TransformFunction(
                TransformKind.Matrix,
                new TransformStep(Matrix4x4.Identity) { Formula = sum }
            ),
        ];
    }

    /// <summary>Null unless they are of one kind whose arguments can be summed.</summary>
    private static TransformFunction? Sum(TransformFunction a, TransformFunction b, Mixer adder) =>
        (a.Kind == b.Kind ? a.Kind : TransformKind.Matrix) switch
        {
            TransformKind.Translate or TransformKind.Scale or TransformKind.Perspective => a with
            {
                Step = new(
                    a.Step.Matrix + b.Step.Matrix - Matrix4x4.Identity,
                    adder.Pair(a.Step.Shift, b.Step.Shift)!.Value
                ),
            },
            TransformKind.Skew => TransformFunction.Skew(
                a.Degrees.X + b.Degrees.X,
                a.Degrees.Y + b.Degrees.Y
            ),
            TransformKind.Rotate when TransformMixer.SharedAxis(a, b) is { } axis => TransformFunction.Rotate(
                axis,
                a.Degrees.X + b.Degrees.X
            ),
            _ => null,
        };

    /// <summary>Two rotations about different axes, as one.</summary>
    private static TransformFunction Turns(TransformFunction a, TransformFunction b)
    {
        var turn = Quaternion.CreateFromRotationMatrix(b.Step.Matrix * a.Step.Matrix);
        var radians = 2 * MathF.Acos(Math.Clamp(turn.W, -1, 1));
        return TransformFunction.Rotate(new Vector3(turn.X, turn.Y, turn.Z), float.RadiansToDegrees(radians));
    }
}
