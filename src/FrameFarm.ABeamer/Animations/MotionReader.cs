using FrameFarm.ABeamer.Motions;
using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.ABeamer.Animations;

/// <summary>
/// Works out where a property starts and ends on one target, and how its numbers are written.
/// </summary>
internal static class MotionReader
{
    /// <summary>In the order of ABeamer's numbers for them.</summary>
    private static readonly Func<double, double>?[] Roundings =
    [
        null,
        JsNumber.Round,
        Math.Ceiling,
        Math.Floor,
        JsNumber.DownRound,
    ];

    private enum Kind
    {
        Number,
        Pixels,
        Boolean,
        Text,
    }

    public static Motion Read(
        Datum property,
        Channel channel,
        Lane lane,
        int framesPerCycle,
        Evaluator evaluator
    )
    {
        var valueText = property["valueText"] is { Content: not "" } given ? given : null;
        var start = StartValue(property, channel, lane, evaluator);
        var (kind, from) = valueText is null
            ? Classify(start, lane.IsInPixels)
            : (Kind.Text, NumberIfLikeADigit(start));
        lane.IsInPixels = kind == Kind.Pixels;
        var rounding = RoundingOf(property["roundFunc"]);
        var to = EndValue(property["value"], kind, from, evaluator);
        var direction = property["direction"]?.Choice("normal", "reverse", "alternate", "alternate-reverse");
        var format = property["valueFormat"] is { Content: not "" } pattern
            ? new ValueFormat(pattern.Text)
            : null;
        return new Motion(from, to, framesPerCycle)
        {
            Direction = (Direction)(direction ?? 0),
            Rounding = rounding,
            Format = format,
            Notation = kind switch
            {
                Kind.Text => TextNotation(valueText!, channel.Property == "html", evaluator),
                Kind.Boolean => ValueNotation.Boolean,
                // In ABeamer, asking for any rounding of pixels turns it off, and stories were tuned to that.
                Kind.Pixels => rounding is null ? ValueNotation.WholePixels : ValueNotation.ExactPixels,
                _ => ValueNotation.Number,
            },
        };
    }

    /// <summary>A script may give a function of its own.</summary>
    private static Func<double, double>? RoundingOf(Datum? given) =>
        given?.Content switch
        {
            null => null,
            Func<double, double> function => function,
            _ => Roundings[given.Choice("none", "round", "ceil", "floor", "downRound")],
        };

    /// <summary>
    /// As given, or else where the property's last animation ended, or else as the target has it.
    /// </summary>
    private static Value? StartValue(Datum property, Channel channel, Lane lane, Evaluator evaluator)
    {
        if (property["valueStart"] is not { } given)
        {
            return lane.LastNumber is { } last ? last : channel.Target.Read(channel.Property);
        }

        if (given.IsList || given.IsObject)
        {
            throw given.Mismatch("a number, text or an expression");
        }

        return given.Content switch
        {
            true => "true",
            false => "false",
            _ => evaluator.Evaluate(given),
        };
    }

    /// <summary>
    /// As in ABeamer, the start value alone decides how all of a motion's numbers are written.
    /// </summary>
    private static (Kind Kind, double Number) Classify(Value? start, bool wasInPixels) =>
        start switch
        {
            NumberValue(var number) => (wasInPixels ? Kind.Pixels : Kind.Number, number),
            TextValue("true") => (Kind.Boolean, 1),
            TextValue("false") => (Kind.Boolean, 0),
            TextValue(var text) when HasUnit(text, "", out var number) => (Kind.Number, number),
            TextValue(var text) when HasUnit(text, "px", out var number) => (Kind.Pixels, number),
            _ => (Kind.Number, NumberIfLikeADigit(start)),
        };

    private static bool HasUnit(string text, string unit, out double number)
    {
        number = JsNumber.ParseFloat(text, out var rest);
        return double.IsFinite(number) && rest.SequenceEqual(unit);
    }

    private static bool EndsInNumberOrPixels(string text) =>
        text.TrimEnd() is [.., (>= '0' and <= '9') or '.'] or [.., 'p', 'x'];

    /// <summary>
    /// ABeamer's test is <c>x &gt;= '0' &amp;&amp; x &lt;= '9'</c>, which compares text as text and numbers
    /// as numbers.
    /// </summary>
    private static double NumberIfLikeADigit(Value? start) =>
        start switch
        {
            NumberValue(>= 0 and <= 9) or TextValue("9" or [>= '0' and <= '8', ..]) => start.ToNumber(),
            _ => 0,
        };

    private static double EndValue(Datum? datum, Kind kind, double from, Evaluator evaluator)
    {
        if (datum is null)
        {
            // ABeamer tests a boolean's value before it fills in the default.
            return kind == Kind.Boolean ? 0 : 1;
        }

        var value = evaluator.Evaluate(datum);
        var number = value is NumberValue or TextValue ? value.ToNumber() : double.NaN;
        if (!double.IsFinite(number))
        {
            throw datum.Error(
                $"\"{value}\" is not a number, and only numbers can be animated. "
                    + "For colours or words, list them in \"valueText\" or build them with \"valueFormat\"."
            );
        }

        if (value is TextValue(var text) && !EndsInNumberOrPixels(text))
        {
            throw datum.Error(
                $"\"{text}\" has a unit other than px. "
                    + "Give the number alone, and the unit in \"valueFormat\", as in \"%fem\"."
            );
        }

        if (kind == Kind.Boolean)
        {
            return number > 0.5 ? 1 : 0;
        }

        var isRelative = value is TextValue(['+' or '-', ..]);
        return isRelative ? from + number : number;
    }

    private static ValueNotation TextNotation(Datum valueText, bool isMarkup, Evaluator evaluator)
    {
        // What a task has listed is final.
        if (valueText.State == TextState.Settled)
        {
            return ValueNotation.OfList(evaluator.ListOf(valueText));
        }

        if (!valueText.IsList && !evaluator.FollowsProgress(valueText))
        {
            valueText = evaluator.Unfold(valueText);
        }

        if (valueText.IsList)
        {
            return ValueNotation.OfList(evaluator.ListOf(Settling.MapItems(valueText, Worded)));
        }

        if (isMarkup && evaluator.IsTemplate(valueText))
        {
            return ValueNotation.OfExpression(scope => evaluator.Templates!.FillMarkup(valueText, scope));
        }

        if (evaluator.IsComputed(valueText))
        {
            var formula = isMarkup ? evaluator.MarkupFormula(valueText) : evaluator.Formula(valueText);
            return ValueNotation.OfExpression(formula);
        }

        throw valueText.Mismatch("a list such as [\"red\", \"blue\"], or an expression that starts with =");

        Datum Worded(Datum item)
        {
            var isPlain = item.State == TextState.Written && !evaluator.IsComputed(item);
            if (isPlain || evaluator.Templates is null)
            {
                return item;
            }

            return item.Derive(isMarkup ? evaluator.Markup(item) : evaluator.Words(item), TextState.Settled);
        }
    }
}
