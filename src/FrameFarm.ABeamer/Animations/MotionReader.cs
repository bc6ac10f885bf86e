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
        var rounding =
            property["roundFunc"]?.Content as Func<double, double>
            ?? Roundings[property["roundFunc"]?.Choice("none", "round", "ceil", "floor", "downRound") ?? 0];
        return new Motion(from, EndValue(property["value"], kind, from, evaluator), framesPerCycle)
        {
            Direction = (Direction)(
                property["direction"]?.Choice("normal", "reverse", "alternate", "alternate-reverse") ?? 0
            ),
            Rounding = rounding,
            Format = property["valueFormat"] is { Content: not "" } format
                ? new ValueFormat(format.Text)
                : null,
            Notation = kind switch
            {
                Kind.Text => TextNotation(valueText!, evaluator),
                Kind.Boolean => ValueNotation.Boolean,
                // In ABeamer, asking for any rounding of pixels turns it off, and stories were tuned to that.
                Kind.Pixels => rounding is null ? ValueNotation.WholePixels : ValueNotation.ExactPixels,
                _ => ValueNotation.Number,
            },
        };
    }

    private static Value? StartValue(Datum property, Channel channel, Lane lane, Evaluator evaluator) =>
        property["valueStart"] switch
        {
            { Content: bool flag } => flag ? "true" : "false",
            { IsList: true } or { IsObject: true } => throw property["valueStart"]!.Mismatch(
                "a number, text or an expression"
            ),
            { } given => evaluator.Evaluate(given),
            null => lane.LastNumber is { } last ? last : channel.Target.Read(channel.Property),
        };

    private static (Kind Kind, double Number) Classify(Value? start, bool wasInPixels) =>
        start switch
        {
            NumberValue(var number) => (wasInPixels ? Kind.Pixels : Kind.Number, number),
            TextValue("true") => (Kind.Boolean, 1),
            TextValue("false") => (Kind.Boolean, 0),
            TextValue(var text)
                when JsNumber.ParseFloat(text, out var unit) is var number
                    && double.IsFinite(number)
                    && unit is "" or "px" => (unit.IsEmpty ? Kind.Number : Kind.Pixels, number),
            _ => (Kind.Number, NumberIfLikeADigit(start)),
        };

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

        if (
            value is TextValue(var text)
            && text.TrimEnd() is not ([.., (>= '0' and <= '9') or '.'] or [.., 'p', 'x'])
        )
        {
            throw datum.Error(
                $"\"{text}\" has a unit other than px. "
                    + "Give the number alone, and the unit in \"valueFormat\", as in \"%fem\"."
            );
        }

        return kind == Kind.Boolean ? (number > 0.5 ? 1 : 0)
            : value is TextValue(['+' or '-', ..]) ? from + number
            : number;
    }

    private static ValueNotation TextNotation(Datum valueText, Evaluator evaluator) =>
        valueText switch
        {
            { IsList: true } => ValueNotation.OfList(evaluator.ListOf(valueText)),
            _ when Evaluator.IsExpression(valueText) => ValueNotation.OfExpression(
                evaluator.Formula(valueText, valueText.Text)
            ),
            _ => throw valueText.Mismatch(
                "a list such as [\"red\", \"blue\"], or an expression that starts with ="
            ),
        };
}
