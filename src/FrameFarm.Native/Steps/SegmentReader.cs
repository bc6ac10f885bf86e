using System.Text.RegularExpressions;
using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Html;
using FrameFarm.Limits;
using FrameFarm.Native.Tweens;

namespace FrameFarm.Native.Steps;

/// <summary>
/// Reads a scene's <c>segments</c>: for each object and property, stretches of seconds from the scene's
/// start.
/// </summary>
internal sealed partial class SegmentReader(StepReader steps, TopScene top, double origin)
{
    private const double UntilTheSceneIsLeft = -1;

    private readonly Evaluator _evaluator = steps.Story.Evaluator;
    private readonly CssValues _css = steps.Story.Document.Page.Css;

    /// <summary>Gives the time by which all have started, and all that have an end have ended.</summary>
    public double Read(Datum segments)
    {
        var end = origin;
        foreach (var (name, properties) in segments.Fields)
        {
            var selector = _evaluator.Text(properties.Derive(name));
            var elements = steps.Targets.FindMovable(selector, properties);
            if (elements.Count == 0)
            {
                throw properties.ErrorAtName(
                    $"\"{selector}\" is neither an object nor a selector that matches. Add it to \"objects\"."
                );
            }

            foreach (var (index, element) in elements.Index())
            {
                end = Math.Max(end, ReadProperties(properties, element, index));
            }
        }

        return end;
    }

    private double ReadProperties(Datum properties, IElement element, int index)
    {
        var end = origin;
        foreach (var (name, segments) in properties.Fields)
        {
            // One name may stand for several properties, as "scale" does.
            foreach (var property in TweenProperties.Named(name, segments, _css))
            {
                foreach (var segment in segments.OneOrMany)
                {
                    end = Math.Max(end, Read(segment, element, index, property));
                }
            }
        }

        return end;
    }

    private double Read(Datum segment, IElement element, int index, string property)
    {
        segment.AllowOnly(NativeFields.Segment, "a segment");
        var start = Seconds(segment["start"]);
        var end = Seconds(segment.Required("end"));
        if (start < 0 || (end < start && end != UntilTheSceneIsLeft))
        {
            throw segment.Error(
                "A segment starts at 0 or later, and ends at or after its start, "
                    + "or at -1 to go on until the scene is left."
            );
        }

        var to = segment.Required("to");
        var instant = new Tween(origin + start, 0, steps.Story.NextOrder(), to);
        var tween = Eased(instant, segment["easing"]);
        var scope = _evaluator.Scope.Fork(tween.Order);
        scope.Set("index", index);
        if (end == UntilTheSceneIsLeft)
        {
            top.Endless.Add(left => Add(left - tween.Start));
            return tween.Start;
        }

        Add(end - start);
        return origin + end;

        void Add(double duration)
        {
            scope.Set("duration", duration);
            var from = segment.Fields.ContainsKey("from")
                ? ValueOf(property, segment.Required("from"), scope, tween.Start)(0)
                : null;
            var isVerbatim = (
                TweenReader.IsVerbatim(property, segment["from"]),
                TweenReader.IsVerbatim(property, to)
            );
            var timed = tween with { Duration = duration, From = from, IsVerbatim = isVerbatim };
            var target = ValueOf(property, to, scope, tween.Start);
            var hasTime = _evaluator.IsTemplate(to) && TimeVariable().IsMatch(to.Text);
            if (Evaluator.IsExpression(to) || hasTime || steps.FollowsSound(to))
            {
                steps.Add(element, property, timed with { MovingTo = target }, holds: false);
            }
            else
            {
                steps.Add(element, property, timed with { To = target(0) }, holds: false);
            }
        }
    }

    /// <summary>
    /// An easing of <c>false</c> jumps to the end value, and one of <c>true</c> is the default.
    /// </summary>
    private Tween Eased(Tween tween, Datum? easing) =>
        SwitchIn(easing) switch
        {
            false => tween with { Easing = _ => 1 },
            true => tween,
            _ => TweenReader.Eased(tween, easing, steps.Story),
        };

    /// <summary>A variable holds a boolean as 1 or 0.</summary>
    private bool? SwitchIn(Datum? easing)
    {
        var namesVariable =
            _evaluator.IsComputed(easing)
            && easing!.Text.Any(char.IsLetter)
            && !_evaluator.FollowsProgress(easing);
        var number = namesVariable && _evaluator.Peek(easing) is { } value ? Truth.NumberIn(value) : null;
        return number is 0 or 1 ? number == 1 : easing?.Content as bool?;
    }

    /// <summary>A value by the seconds since its segment started.</summary>
    private Func<double, string> ValueOf(string property, Datum value, Scope scope, double start)
    {
        return time =>
        {
            // Each instant has random numbers of its own, whichever instants were asked for before it.
            var now = scope.Fork(BitConverter.DoubleToInt64Bits(time));
            now.Set("time", time);
            now.Instant = start + time;
            return TweenReader.Written(property, value, now, steps.Story);
        };
    }

    /// <summary>A bare number counts seconds here, whereas in a step it counts frames.</summary>
    private double Seconds(Datum? time)
    {
        if (time is null)
        {
            return 0;
        }

        var seconds = _evaluator.Evaluate(time) switch
        {
            NumberValue(var number) => number,
            TextValue(var text) when _evaluator.IsTemplate(time) && JsNumber.IsNumber(text, out var number) =>
                number,
            _ => _evaluator.Seconds(time),
        };
        time.Check(_evaluator.Limits, Limit.FrameCount, Math.Abs(seconds) * _evaluator.Fps);
        return seconds;
    }

    [GeneratedRegex(@"\btime\b")]
    private static partial Regex TimeVariable();
}
