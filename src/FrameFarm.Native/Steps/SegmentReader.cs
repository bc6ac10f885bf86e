using AngleSharp.Dom;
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
internal sealed class SegmentReader(StepReader scene, TopScene top, double origin)
{
    private const double UntilTheSceneIsLeft = -1;

    private readonly Evaluator _evaluator = scene.Story.Evaluator;
    private readonly CssValues _css = scene.Story.Document.Page.Css;

    /// <summary>Gives the time by which all have started, and all that have an end have ended.</summary>
    public double Read(Datum segments)
    {
        var end = origin;
        foreach (var (name, properties) in segments.Fields)
        {
            var elements = scene.Find(name, properties);
            if (elements.Count == 0)
            {
                throw properties.ErrorAtName(
                    $"\"{name}\" is neither an object nor a selector that matches. Add it to \"objects\"."
                );
            }

            var all =
                from element in elements.Index()
                from field in properties.Fields
                from property in TweenProperties.Named(field.Key, field.Value, _css)
                from segment in field.Value.OneOrMany
                select Read(segment, element.Item, element.Index, property);
            end = all.Append(end).Max();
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
        var easing = segment["easing"];
        var tween = TweenReader.Eased(
            new Tween(origin + start, 0, scene.Story.NextOrder(), to),
            easing?.Content is bool ? null : easing,
            scene.Story
        );
        tween = easing?.Content is false ? tween with { Easing = _ => 1 } : tween;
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
                ? ValueOf(property, segment.Required("from"), scope)(0)
                : null;
            var timed = tween with { Duration = duration, From = from };
            var target = ValueOf(property, to, scope);
            var aimed = Evaluator.IsExpression(to)
                ? timed with
                {
                    MovingTo = target,
                }
                : timed with
                {
                    To = target(0),
                };
            scene.Add(element, property, aimed, holds: false);
        }
    }

    /// <summary>A value by the seconds since its segment started.</summary>
    private Func<double, string> ValueOf(string property, Datum value, Scope scope)
    {
        var formula = Evaluator.IsExpression(value)
            ? _evaluator.Formula(value, value.Text)
            : _ => value.ToValue();
        return time =>
        {
            var now = scope.Fork(BitConverter.DoubleToInt64Bits(time));
            now.Set("time", time);
            return TweenProperties.Write(property, formula(now), value, _css);
        };
    }

    private double Seconds(Datum? time)
    {
        var seconds =
            time is null ? 0
            : _evaluator.Evaluate(time) is NumberValue(var number) ? number
            : _evaluator.Seconds(time);
        time?.Check(_evaluator.Limits, Limit.FrameCount, Math.Abs(seconds) * _evaluator.Fps);
        return seconds;
    }
}
