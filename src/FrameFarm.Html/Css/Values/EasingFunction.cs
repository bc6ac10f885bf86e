using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;

namespace FrameFarm.Html.Css.Values;

/// <summary>An easing function of CSS Easing Level 2: https://drafts.csswg.org/css-easing-2/</summary>
internal abstract record EasingFunction
{
    public static EasingFunction Linear { get; } = new LinearEasing([(0, 0), (1, 1)]);

    /// <param name="isBefore">
    /// The input is being approached from below, so a step that falls exactly on it is not yet taken.
    /// </param>
    public abstract double At(double input, bool isBefore = false);

    public static EasingFunction? Read(ValueReader reader)
    {
        if (reader.Next is { Kind: CssTokenKind.Ident } word && Named(word.Name) is { } named)
        {
            reader.Position++;
            return named;
        }

        return reader.Function(FromFunction);
    }

    /// <summary>The keywords, with the control points that the spec gives them.</summary>
    private static EasingFunction? Named(string keyword) =>
        keyword switch
        {
            "linear" => Linear,
            "ease" => new CubicBezier(0.25, 0.1, 0.25, 1),
            "ease-in" => new CubicBezier(0.42, 0, 1, 1),
            "ease-out" => new CubicBezier(0, 0, 0.58, 1),
            "ease-in-out" => new CubicBezier(0.42, 0, 0.58, 1),
            "step-start" => new Steps(1, JumpsAtStart: true, JumpsAtEnd: false),
            "step-end" => new Steps(1, JumpsAtStart: false, JumpsAtEnd: true),
            _ => null,
        };

    private static EasingFunction? FromFunction(string name, ValueReader arguments) =>
        name switch
        {
            "cubic-bezier" => CubicBezier.ReadArguments(arguments),
            "steps" => Steps.ReadArguments(arguments),
            "linear" => LinearEasing.ReadArguments(arguments),
            _ => null,
        };
}

/// <summary>
/// A curve from (0, 0) to (1, 1) by way of two control points, whose x is the input and y the output.
/// </summary>
internal sealed record CubicBezier(double X1, double Y1, double X2, double Y2) : EasingFunction
{
    /// <summary>
    /// Finds the parameter to one part in four billion, which is finer than a float can show.
    /// </summary>
    private const int Halvings = 32;

    public static CubicBezier? ReadArguments(ValueReader reader)
    {
        if (reader.CommaSeparated<float>(each => each.Number()) is not [var x1, var y1, var x2, var y2])
        {
            return null;
        }

        // Within this range, the curve never turns back in x.
        return x1 is >= 0 and <= 1 && x2 is >= 0 and <= 1 ? new(x1, y1, x2, y2) : null;
    }

    public override double At(double input, bool isBefore = false)
    {
        if (input is <= 0 or >= 1)
        {
            return Math.Clamp(input, 0, 1);
        }

        // Bisect for the parameter at which x is the input.
        var low = 0.0;
        var high = 1.0;
        for (var i = 0; i < Halvings; i++)
        {
            var middle = (low + high) / 2;
            if (Coordinate(X1, X2, middle) < input)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return Coordinate(Y1, Y2, (low + high) / 2);
    }

    /// <summary>The cubic in Bernstein form, with its ends at 0 and 1.</summary>
    private static double Coordinate(double first, double second, double t) =>
        (3 * t * (1 - t) * (((1 - t) * first) + (t * second))) + (t * t * t);
}

internal sealed record Steps(int Count, bool JumpsAtStart, bool JumpsAtEnd) : EasingFunction
{
    /// <summary>Keeps an instant that is on a step from falling short of it through rounding.</summary>
    private const double Nudge = 1e-6;

    public static Steps? ReadArguments(ValueReader reader)
    {
        if (reader.Integer(min: 1) is not { } count)
        {
            return null;
        }

        var position = reader.Take(',') ? reader.Take(CssTokenKind.Ident)?.Name : "end";
        return position switch
        {
            "start" or "jump-start" => new(count, JumpsAtStart: true, JumpsAtEnd: false),
            "end" or "jump-end" => new(count, JumpsAtStart: false, JumpsAtEnd: true),
            "jump-both" => new(count, JumpsAtStart: true, JumpsAtEnd: true),

            // With no jump at either end, a single step would never move.
            "jump-none" when count > 1 => new(count, JumpsAtStart: false, JumpsAtEnd: false),
            _ => null,
        };
    }

    public override double At(double input, bool isBefore = false)
    {
        var firstJump = JumpsAtStart ? 1 : 0;
        var lastJump = JumpsAtEnd ? 1 : 0;
        var jumps = Count - 1.0 + firstJump + lastJump;
        var nudge = isBefore ? -Nudge : Nudge;
        var taken = Math.Floor((input * Count) + nudge) + firstJump;
        return Math.Clamp(taken, 0, jumps) / jumps;
    }
}

/// <summary>Straight lines between points, whose inputs never decrease.</summary>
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
        var next = 0;
        for (var i = 1; i < points.Length; i++)
        {
            // Points without an input are spread evenly up to the next one that has it.
            if (next < i)
            {
                next = Array.FindIndex(written, i, point => point.Input is not null);
            }

            var before = points[i - 1].Input;
            var gap = Math.Max(written[next].Input!.Value - before, 0);
            points[i] = (before + (gap / (next - i + 1)), written[i].Output);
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

    /// <summary>An output, as one point for each input that follows it.</summary>
    private static (double?, double)[]? Stop(ValueReader reader)
    {
        if (reader.Number() is not { } output)
        {
            return null;
        }

        if (reader.Several<float>(each => each.Percent()) is not { } inputs)
        {
            return [(null, output)];
        }

        return [.. inputs.Select(input => ((double?)input / 100, (double)output))];
    }
}
