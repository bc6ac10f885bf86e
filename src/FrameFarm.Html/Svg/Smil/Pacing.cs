using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Svg.Syntax;

namespace FrameFarm.Html.Svg.Smil;

/// <summary>
/// How an animation's time is shared out among its values: <c>calcMode</c>, <c>keyTimes</c>,
/// <c>keySplines</c> and <c>keyPoints</c>.
/// </summary>
internal sealed record Pacing(string Mode, double[] KeyTimes, CubicBezier[] Splines, double[] KeyPoints)
{
    public bool IsDiscrete => Mode == "discrete";

    /// <summary>Null, with a warning, if the lists do not fit each other. Nothing is played then.</summary>
    /// <param name="valueCount">Null for an animation that has no list of values.</param>
    public static Pacing? Read(SmilMarkup markup, string usualMode, int? valueCount)
    {
        var mode = markup["calcMode"] is "discrete" or "linear" or "paced" or "spline"
            ? markup["calcMode"]!
            : usualMode;
        var splines = mode == "spline" ? markup.List("keySplines").Select(ReadSpline).ToArray() : [];
        var pacing = new Pacing(
            mode,
            Shares("keyTimes"),
            [.. splines.OfType<CubicBezier>()],
            Shares("keyPoints")
        );
        var problem = splines.Contains(null)
            ? "Each of the keySplines needs four numbers from 0 to 1."
            : pacing.ProblemWith(valueCount);
        if (problem is not null)
        {
            markup.Mistake($"{problem} The animation is not played.");
            return null;
        }

        // Without values and keyTimes, Chromium leaves the spline out.
        return valueCount is null && pacing.KeyTimes.Length == 0 ? pacing with { Splines = [] } : pacing;

        double[] Shares(string name) =>
            Array.ConvertAll(markup.List(name), text => ClockValue.Number(text) ?? double.NaN);
    }

    /// <summary>The same pacing at an even speed, for values that are these distances apart.</summary>
    public Pacing EvenOver(double[] distances)
    {
        var total = distances.Sum();
        var passed = 0.0;
        var isMeasurable = total > 0 && double.IsFinite(total);
        return this with
        {
            KeyTimes = isMeasurable ? [0, .. distances.Select(each => (passed += each) / total)] : [],
        };
    }

    /// <summary>The value that an instant comes after, and its share of the way to the next.</summary>
    public (int Index, double Share) Locate(double progress, int valueCount)
    {
        if (KeyPoints.Length == 0)
        {
            return Among(progress, valueCount);
        }

        var place = AlongPath(progress) * (valueCount - 1);
        return ((int)place, place % 1);
    }

    /// <summary>How far along its path a motion is, from 0 to 1.</summary>
    public double AlongPath(double progress)
    {
        var points = KeyPoints.Length > 0 ? KeyPoints : [0, 1];
        var (index, share) = Among(progress, points.Length);
        return share == 0 ? points[index] : double.Lerp(points[index], points[index + 1], share);
    }

    private static CubicBezier? ReadSpline(string text) =>
        NumberScanner.ReadAll(text, out var isWhole) is [var x1, var y1, var x2, var y2] numbers
        && isWhole
        && numbers.All(number => number is >= 0 and <= 1)
            ? new CubicBezier(x1, y1, x2, y2)
            : null;

    private (int Index, double Share) Among(double progress, int count)
    {
        if (progress >= 1 || count == 1)
        {
            return (count - 1, 0);
        }

        var steps = IsDiscrete ? count : count - 1;
        var hasTimes = KeyTimes.Length == count;
        var place = Math.Round(progress * steps, 9);
        var index = hasTimes ? Array.FindLastIndex(KeyTimes, time => time <= progress) : (int)place;
        if (IsDiscrete || index >= steps)
        {
            return (Math.Min(index, count - 1), 0);
        }

        var share = hasTimes
            ? (progress - KeyTimes[index]) / (KeyTimes[index + 1] - KeyTimes[index])
            : place - index;
        return (index, index < Splines.Length ? Splines[index].At(share) : share);
    }

    private string? ProblemWith(int? valueCount)
    {
        var count = KeyPoints.Length > 0 ? KeyPoints.Length : valueCount;
        var hasTimes = KeyTimes.Length > 0 && (Mode != "paced" || KeyPoints.Length > 0);
        var rises =
            KeyTimes is [0, .., <= 1] or [0]
            && KeyTimes.Zip(KeyTimes.Skip(1)).All(pair => pair.First <= pair.Second);
        if (hasTimes && (!rises || (valueCount is not null && !IsDiscrete && KeyTimes[^1] != 1)))
        {
            return "keyTimes must rise from 0 to 1.";
        }

        if ((hasTimes || KeyPoints.Length > 0) && KeyTimes.Length != (count ?? KeyTimes.Length))
        {
            return "keyTimes needs one time for each of the values or keyPoints.";
        }

        if (!KeyPoints.All(point => point is >= 0 and <= 1))
        {
            return "keyPoints must be from 0 to 1.";
        }

        var gaps = (hasTimes ? KeyTimes.Length : count ?? 2) - 1;
        return Mode == "spline" && Splines.Length != gaps
            ? "keySplines needs one curve between each two values."
            : null;
    }
}
