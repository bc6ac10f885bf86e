using FrameFarm.Html.Collections;

namespace FrameFarm.Html.Css.Values;

/// <summary>An easing function of CSS Easing Level 2.</summary>
internal abstract record EasingFunction
{
    public static EasingFunction Linear { get; } = new LinearEasing([(0, 0), (1, 1)]);

    /// <param name="isBefore">
    /// The input is being approached from below, so a step that falls exactly on it is not yet taken.
    /// </param>
    public abstract double At(double input, bool isBefore = false);

    public static EasingFunction? Read(ValueReader reader) =>
        reader.Keyword(
            "linear",
            "ease",
            "ease-in",
            "ease-out",
            "ease-in-out",
            "step-start",
            "step-end"
        ) switch
        {
            "linear" => Linear,
            "ease" => new CubicBezier(0.25, 0.1, 0.25, 1),
            "ease-in" => new CubicBezier(0.42, 0, 1, 1),
            "ease-out" => new CubicBezier(0, 0, 0.58, 1),
            "ease-in-out" => new CubicBezier(0.42, 0, 0.58, 1),
            { } step => new Steps(1, JumpsAtStart: step == "step-start", JumpsAtEnd: step == "step-end"),
            _ => reader.Function<EasingFunction?>(
                (name, arguments) =>
                    name switch
                    {
                        "cubic-bezier" => CubicBezier.ReadArguments(arguments),
                        "steps" => Steps.ReadArguments(arguments),
                        "linear" => LinearEasing.ReadArguments(arguments),
                        _ => null,
                    }
            ),
        };
}

internal sealed record CubicBezier(double X1, double Y1, double X2, double Y2) : EasingFunction
{
    private const int Halvings = 32;

    public static CubicBezier? ReadArguments(ValueReader reader) =>
        reader.CommaSeparated<float>(each => each.Number())
            is [>= 0 and <= 1 and var x1, var y1, >= 0 and <= 1 and var x2, var y2]
            ? new(x1, y1, x2, y2)
            : null;

    public override double At(double input, bool isBefore = false)
    {
        if (input is <= 0 or >= 1)
        {
            return Math.Clamp(input, 0, 1);
        }

        var low = 0.0;
        var high = 1.0;
        for (var i = 0; i < Halvings; i++)
        {
            var middle = (low + high) / 2;
            (low, high) = Coordinate(X1, X2, middle) < input ? (middle, high) : (low, middle);
        }

        return Coordinate(Y1, Y2, (low + high) / 2);
    }

    private static double Coordinate(double first, double second, double t) =>
        (3 * t * (1 - t) * (((1 - t) * first) + (t * second))) + (t * t * t);
}

internal sealed record Steps(int Count, bool JumpsAtStart, bool JumpsAtEnd) : EasingFunction
{
    /// <summary>Keeps an instant that is on a step from falling short of it through rounding.</summary>
    private const double Nudge = 1e-6;

    public static Steps? ReadArguments(ValueReader reader) =>
        reader.Integer(min: 1) is { } count
        && (
            reader.Take(',')
                ? reader.Keyword("start", "end", "jump-start", "jump-end", "jump-none", "jump-both")
                : "end"
        )
            is { } jumps
        && (count > 1 || jumps != "jump-none")
            ? new(
                count,
                jumps is "start" or "jump-start" or "jump-both",
                jumps is "end" or "jump-end" or "jump-both"
            )
            : null;

    public override double At(double input, bool isBefore = false)
    {
        var jumps = Count - 1.0 + (JumpsAtStart ? 1 : 0) + (JumpsAtEnd ? 1 : 0);
        var taken = Math.Floor((input * Count) + (isBefore ? -Nudge : Nudge)) + (JumpsAtStart ? 1 : 0);
        return Math.Clamp(taken, 0, jumps) / jumps;
    }
}

internal sealed record LinearEasing(ValueList<(double Input, double Output)> Points) : EasingFunction
{
    public static LinearEasing? ReadArguments(ValueReader reader)
    {
        if (reader.CommaSeparated<(double?, double)[]>(Stop) is not { Count: > 1 } stops)
        {
            return null;
        }

        (double? Input, double Output)[] written = [.. stops.SelectMany(stop => stop)];
        written[^1].Input ??= 1;
        var points = new (double Input, double Output)[written.Length];
        points[0] = (written[0].Input ?? 0, written[0].Output);
        for (var i = 1; i < points.Length; i++)
        {
            // Points without an input are spread evenly up to the next one that has it.
            var next = Array.FindIndex(written, i, point => point.Input is not null);
            var before = points[i - 1].Input;
            points[i] = (
                before + (Math.Max(written[next].Input!.Value - before, 0) / (next - i + 1)),
                written[i].Output
            );
        }

        return new([.. points]);
    }

    public override double At(double input, bool isBefore = false)
    {
        var next = 1;
        while (next < Points.Count - 1 && Points[next].Input <= input)
        {
            next++;
        }

        var from = Points[next - 1];
        var to = Points[next];
        return from.Input == to.Input
            ? to.Output
            : from.Output + ((to.Output - from.Output) * (input - from.Input) / (to.Input - from.Input));
    }

    private static (double?, double)[]? Stop(ValueReader reader) =>
        reader.Number() is not { } output ? null
        : reader.Several<float>(each => each.Percent()) is { } inputs
            ? [.. inputs.Select(input => ((double?)input / 100, (double)output))]
        : [(null, output)];
}
