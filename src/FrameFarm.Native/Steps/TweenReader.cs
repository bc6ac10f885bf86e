using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Limits;
using FrameFarm.Native.Tweens;

namespace FrameFarm.Native.Steps;

/// <summary>
/// Reads a step with <c>from</c>, <c>to</c> or <c>set</c> into one tween for each property of each element.
/// </summary>
internal static class TweenReader
{
    /// <summary>In seconds, as in GSAP.</summary>
    private const double DefaultDuration = 0.5;

    private const int MaxRepeats = 100_000;

    /// <summary>Gives the time at which the last element arrives.</summary>
    public static double Read(Datum step, double start, StepReader steps)
    {
        var story = steps.Story;
        var isSet = step["set"] is not null;
        if (isSet && (step["from"] ?? step["to"] ?? step["duration"]) is { } extra)
        {
            throw extra.ErrorAtName(
                "\"set\" changes values at once, so it has no \"from\", \"to\" or \"duration\". Use a step for each."
            );
        }

        var usualDuration = isSet ? 0 : DefaultDuration;
        var duration = Field("duration") is { } given ? Times.Length(given, story) : usualDuration;
        var stagger = step["stagger"] is { } gap ? Times.Signed(gap, story) : 0;
        var plays = 1 + (story.Evaluator.Settle(step["repeat"])?.WholeNumber(0, MaxRepeats) ?? 0);
        var yoyo = story.Evaluator.Settle(step["yoyo"])?.Flag ?? false;
        var from = Properties(step, "from", story);
        var to = Properties(step, isSet ? "set" : "to", story);
        var elements = steps.Targets.SelectMovable(step);
        var end = start + (duration * plays) + (Math.Abs(stagger) * Math.Max(0, elements.Count - 1));
        step.Check(story.Limits, Limit.FrameCount, end * story.Evaluator.Fps);
        story.Evaluator.Scope.Set("elCount", elements.Count);
        foreach (var (index, element) in elements.Index())
        {
            story.Evaluator.Scope.Set("elIndex", index);

            // A negative stagger starts from the last element.
            var delay = stagger * (stagger < 0 ? index + 1 - elements.Count : index);
            var linear = new Tween(start + delay, duration, story.NextOrder(), step);
            var eased = Eased(linear, Field("easing"), story);
            var tween = eased with { Plays = plays, Yoyo = yoyo };
            foreach (var property in from.Keys.Union(to.Keys))
            {
                var first = from.GetValueOrDefault(property);
                var last = to.GetValueOrDefault(property);
                var followsSound = steps.FollowsSound(last);
                var own = tween with
                {
                    From = Css(property, first, story),
                    To = followsSound ? null : Css(property, last, story),
                    IsVerbatim = (IsVerbatim(property, first), IsVerbatim(property, last)),
                    Place = last ?? first!,
                };
                if (followsSound)
                {
                    steps.AddFollower(element, property, own);
                }
                else
                {
                    steps.Add(element, property, own, holds: true);
                }
            }
        }

        return end;

        Datum? Field(string name) => step[name] ?? (isSet ? null : steps.Defaults?[name]);
    }

    public static Tween Eased(Tween tween, Datum? easing, StoryBuilder story)
    {
        if (easing is null)
        {
            return tween;
        }

        var name = story.Curves.NameOfCurve(easing);
        var curve = story.Curves.EasingOf(name);
        var scope = story.Evaluator.Scope.Fork(tween.Order);
        return tween with { CanFail = name.HasExpressions, Easing = Ease };

        double Ease(double share)
        {
            // Each instant has random numbers of its own, whichever instants were asked for before it.
            var eased = curve.At(share, step: 0, scope.Fork(BitConverter.DoubleToInt64Bits(share)));
            return double.IsFinite(eased)
                ? eased
                : throw easing.Error("The easing must give a number for every t from 0 to 1.");
        }
    }

    /// <summary>A value as a tween or a segment writes it.</summary>
    public static string Written(string property, Datum value, Scope scope, StoryBuilder story)
    {
        var evaluator = story.Evaluator;
        Value given;
        if (evaluator.IsTemplate(value))
        {
            var templates = evaluator.Templates!;
            given =
                property == "html"
                    ? templates.FillMarkup(value, scope)
                    : templates.Fill(value, scope).ToString();
        }
        else if (Evaluator.IsExpression(value))
        {
            var formula = property == "html" ? evaluator.MarkupFormula(value) : evaluator.Formula(value);
            given = formula(scope);
        }
        else
        {
            given = value.ToValue();
        }

        return TweenProperties.Write(property, given, value, story.Document.Page.Css);
    }

    /// <summary>
    /// Whether a value is plain text, whatever it starts with. Outside CSS, only a <c>+=</c> or a <c>-=</c>
    /// that the author wrote counts from the value before.
    /// </summary>
    public static bool IsVerbatim(string property, Datum? value)
    {
        if (!TweenProperties.IsSpecial(property) || value?.Content is not string written)
        {
            return false;
        }

        string[] signs = ["+=", "-="];
        return Evaluator.IsExpression(value)
            ? !signs.Any(sign => written.Contains($"'{sign}", StringComparison.Ordinal))
            : !signs.Any(sign => written.StartsWith(sign, StringComparison.Ordinal));
    }

    private static string? Css(string property, Datum? value, StoryBuilder story) =>
        value is null ? null : Written(property, value, story.Evaluator.Scope, story);

    /// <param name="field">One of <c>from</c>, <c>to</c> and <c>set</c>.</param>
    private static OrderedDictionary<string, Datum> Properties(Datum step, string field, StoryBuilder story)
    {
        var properties = new OrderedDictionary<string, Datum>();
        if (!step.Fields.ContainsKey(field))
        {
            return properties;
        }

        foreach (var (name, value) in step.Required(field).Fields)
        {
            foreach (var property in TweenProperties.Named(name, value, story.Document.Page.Css))
            {
                properties[property] = value.Content is null ? throw value.Empty() : value;
            }
        }

        return properties;
    }
}
