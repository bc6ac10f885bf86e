using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Limits;
using FrameFarm.Stories;

namespace FrameFarm.Compiling.Evaluation;

/// <summary>
/// Replaces templates and expressions by their present values, as data that reads as if it had been written
/// there. That is how a field takes both, whatever its kind. In a language with no templates, which has
/// expressions only where its readers evaluate them, all data stays as it is.
/// </summary>
internal static partial class Settling
{
    /// <summary>
    /// Settles a value, or the items of a list. The fields of an object are left to its reader.
    /// </summary>
    [return: NotNullIfNotNull(nameof(datum))]
    public static Datum? Settle(this Evaluator evaluator, Datum? datum)
    {
        if (datum is null || evaluator.Templates is null)
        {
            return datum;
        }

        return evaluator.IsComputed(datum)
            ? evaluator.Holding(evaluator.Evaluate(datum), datum)
            : MapItems(datum, item => evaluator.Settle(item));
    }

    /// <summary>A copy of an object in which some fields are settled.</summary>
    public static Datum SettleFields(this Evaluator evaluator, Datum owner, params string[] names) =>
        MapFields(owner, (name, field) => names.Contains(name) ? evaluator.Settle(field) : field);

    /// <summary>Settles all that is inside lists and objects too.</summary>
    public static Datum SettleWhole(this Evaluator evaluator, Datum datum) =>
        datum switch
        {
            { IsList: true } => MapItems(datum, evaluator.SettleWhole),
            { IsObject: true } => MapFields(datum, (_, field) => evaluator.SettleWhole(field)),
            _ => evaluator.Settle(datum),
        };

    /// <summary>
    /// Settles only what gives a list or an object. A single value is left to its reader, who may evaluate it
    /// again for each point or each frame.
    /// </summary>
    public static Datum Unfold(this Evaluator evaluator, Datum datum) =>
        evaluator.Peek(datum) is ListValue or ObjectValue
            ? evaluator.Settle(datum)
            : MapItems(datum, evaluator.Unfold);

    /// <summary>
    /// What a template or an expression would give now, without using up a random number. Null for other
    /// data, and for one that fails: whoever evaluates it in earnest reports that.
    /// </summary>
    public static Value? Peek(this Evaluator evaluator, Datum? datum)
    {
        if (evaluator.Templates is null || !evaluator.IsComputed(datum))
        {
            return null;
        }

        try
        {
            return evaluator.Formula(datum!)(evaluator.Scope.Fork(0));
        }
        catch (StoryException)
        {
            return null;
        }
    }

    /// <summary>Whether it names one of the variables that change as an animation plays.</summary>
    public static bool FollowsProgress(this Evaluator evaluator, Datum datum) =>
        evaluator.IsComputed(datum) && ProgressVariable().IsMatch(datum.Text);

    /// <summary>
    /// The value that a story gives to a variable. Braces that cannot be filled are meant as text.
    /// </summary>
    /// <param name="otherwise">Reads what is not a template.</param>
    public static Value Argument(this Evaluator evaluator, Datum datum, Func<Datum, Value> otherwise)
    {
        if (!evaluator.IsTemplate(datum))
        {
            return otherwise(datum);
        }

        try
        {
            return evaluator.Evaluate(datum);
        }
        catch (StoryException error)
        {
            if (datum.Text.Contains("}}", StringComparison.Ordinal))
            {
                evaluator.Templates!.Warn(
                    datum,
                    $"This is kept as it is written. {error.Diagnostic.Message}"
                );
            }

            return datum.Text;
        }
    }

    /// <summary>
    /// A copy of a list with other items, or the same datum if none differs or it is no list.
    /// </summary>
    public static Datum MapItems(Datum list, Func<Datum, Datum> change)
    {
        if (!list.IsList)
        {
            return list;
        }

        var items = list.Items.Select(change).ToList();
        return items.SequenceEqual(list.Items) ? list : list.Derive(items);
    }

    public static Datum MapFields(Datum owner, Func<string, Datum, Datum> change)
    {
        var fields = owner.Fields.Select(field =>
            KeyValuePair.Create(field.Key, change(field.Key, field.Value))
        );
        return owner.Derive(new OrderedDictionary<string, Datum>(fields));
    }

    /// <summary>A value as settled data, which is held to the limits on data that is written.</summary>
    private static Datum Holding(this Evaluator evaluator, Value whole, Datum place)
    {
        var values = 0;
        var letters = 0L;
        return Hold(whole, depth: 0);

        Datum Hold(Value value, int depth)
        {
            if (DataLimits.Passed(evaluator.Budget, depth, ++values) is { } limit)
            {
                throw place.Past(evaluator.Limits, limit);
            }

            letters += (value as TextValue)?.Text.Length ?? 0;
            place.Check(evaluator.Limits, Limit.StorySize, letters);
            object content = value switch
            {
                NumberValue(var number) => number,
                ListValue(var items) => items.Select(item => Hold(item, depth + 1)).ToList(),
                ObjectValue(var fields) => new OrderedDictionary<string, Datum>(
                    fields
                        .OrderBy(field => field.Key, StringComparer.Ordinal)
                        .Select(field => KeyValuePair.Create(field.Key, Hold(field.Value, depth + 1)))
                ),
                _ => value.ToString(),
            };
            return place.Derive(content, TextState.Settled, (value as NumberValue)?.Typed);
        }
    }

    [GeneratedRegex(@"(?<![\w.'])(t|v0|v1|vd|vot|vpt)(?![\w'])")]
    private static partial Regex ProgressVariable();
}
