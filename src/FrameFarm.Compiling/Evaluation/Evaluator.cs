using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Limits;

namespace FrameFarm.Compiling.Evaluation;

/// <summary>
/// Reads data that may be expressions or templates. Each expression is parsed once, and its errors name the
/// datum.
/// </summary>
internal sealed class Evaluator(Vocabulary vocabulary, Scope scope, double fps)
{
    private readonly Dictionary<string, Func<Scope, Value>> _parsed = [];
    private readonly Dictionary<Datum, Value[]> _lists = [];

    public Vocabulary Vocabulary => vocabulary;

    /// <summary>The variables as they stand at this point of the build.</summary>
    public Scope Scope => scope;

    public double Fps => fps;

    public Budget Budget => scope.Budget;

    public LimitSet Limits => scope.Budget.Limits;

    /// <summary>Null in a story whose language has none.</summary>
    public ITemplates? Templates { get; set; }

    public static bool IsExpression(Datum? datum) =>
        datum is { State: not TextState.Settled, Content: string text } && Expression.IsExpression(text);

    /// <summary>Whether it is written as an expression or a template, in a language that has both.</summary>
    public static bool IsFormula(Datum? datum) =>
        datum?.Content is string text
        && (Expression.IsExpression(text) || text.Contains("{{", StringComparison.Ordinal));

    public bool IsTemplate(Datum? datum) =>
        Templates is not null
        && datum is { State: TextState.Written, Content: string text }
        && !Expression.IsExpression(text)
        && text.Contains("{{", StringComparison.Ordinal);

    /// <summary>Whether it is an expression or a template.</summary>
    public bool IsComputed(Datum? datum) => IsExpression(datum) || IsTemplate(datum);

    /// <summary>An expression or a template, to be evaluated later.</summary>
    public Func<Scope, Value> Formula(Datum datum) =>
        IsTemplate(datum) ? variables => Templates!.Fill(datum, variables) : Formula(datum, datum.Text);

    /// <summary>An expression that stands at a datum, to be evaluated later.</summary>
    public Func<Scope, Value> Formula(Datum datum, string expression)
    {
        if (!_parsed.TryGetValue(expression, out var parsed))
        {
            parsed = datum.Blaming(() => Expression.Parse(expression, vocabulary.Functions, Budget));
            _parsed[expression] = parsed;
        }

        return variables =>
        {
            try
            {
                Budget.Check();
                return parsed(variables);
            }
            catch (Exception error) when (error is AnimationException or LimitException)
            {
                throw datum.Error(error);
            }
        };
    }

    /// <summary>The present value of an expression or a template, or the data as it is written.</summary>
    public Value Evaluate(Datum datum) => IsComputed(datum) ? Formula(datum)(scope) : datum.ToValue();

    /// <summary>The value of a variable that a story declares.</summary>
    public Value Variable(Datum datum)
    {
        if (datum.Content is null)
        {
            throw datum.Empty();
        }

        return IsExpression(datum) ? Evaluate(datum) : datum.ToValue(asTyped: true);
    }

    /// <summary>
    /// The items of a list as they are written. All the elements that it serves share one copy.
    /// </summary>
    public IReadOnlyList<Value> ListOf(Datum list)
    {
        if (!_lists.TryGetValue(list, out var items))
        {
            items =
            [
                .. list.AtLeastOneItem.Select(item => item.ToValue(asTyped: item.State == TextState.Settled)),
            ];
            _lists[list] = items;
        }

        return items;
    }

    public string Text(Datum datum) => IsComputed(datum) ? Evaluate(datum).ToString() : datum.Text;

    public double Number(Datum datum) =>
        IsExpression(datum) ? NumberFrom(datum, Evaluate(datum)) : this.Settle(datum).Number;

    public Func<Scope, double> NumberFormula(Datum datum)
    {
        if (!IsComputed(datum))
        {
            var constant = datum.Number;
            return _ => constant;
        }

        var formula = Formula(datum);
        return variables => NumberFrom(datum, formula(variables));
    }

    /// <summary>A time in whole frames.</summary>
    /// <param name="fallback">What an absent time stands for, and 100% too.</param>
    /// <param name="reference">Where a time with a sign counts from.</param>
    public int Frames(Datum? time, int fallback, int reference = 0) =>
        (int)JsNumber.DownRound(ExactFrames(time, fallback, reference));

    public double ExactFrames(Datum? time, int fallback, int reference = 0)
    {
        if (time is null or { Content: "" })
        {
            return fallback;
        }

        var frames = Evaluate(time) switch
        {
            NumberValue(var number) when time.Content is not bool => number,
            TextValue(var text) => time.Blaming(() => FrameTime.Parse(text, fps, fallback, reference)),
            _ => throw time.Mismatch("a number of frames or a time such as \"1.5s\""),
        };
        time.Check(Limits, Limit.FrameCount, Math.Abs(frames));
        return frames;
    }

    /// <summary>A time in seconds, not rounded to frames.</summary>
    public double Seconds(Datum time) => ExactFrames(time, fallback: 0) / fps;

    /// <inheritdoc cref="FrameTime.FrameAt"/>
    public int FrameAt(double seconds) => FrameTime.FrameAt(seconds, fps);

    /// <summary>The name that a datum gives as itself or by its number in a registry.</summary>
    public static string NameIn<T>(Registry<T> registry, Datum datum)
        where T : class => (datum.Content is double number ? registry.NameOf(number) : null) ?? datum.Text;

    public static T Find<T>(Registry<T> registry, Datum datum)
        where T : class => datum.Blaming(() => registry.Find(NameIn(registry, datum)));

    private static double NumberFrom(Datum datum, Value value)
    {
        var number = value.ToNumber();
        return double.IsFinite(number)
            ? number
            : throw datum.Error($"The expression must give a number, but gives \"{value}\".");
    }
}
