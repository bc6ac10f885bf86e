using FrameFarm.Animation;
using FrameFarm.Animation.Curves;
using FrameFarm.Animation.Expressions;
using FrameFarm.Animation.Paths;
using FrameFarm.Compiling.Data;
using FrameFarm.Html.Motion;
using FrameFarm.Stories.Reading;

namespace FrameFarm.Compiling.Evaluation;

/// <summary>An easing, an oscillator or a path as a story names it.</summary>
/// <param name="Name">A name in a registry, or an expression of <c>t</c>.</param>
internal sealed record CurveName(Datum Place, string Name, Datum? Params)
{
    public bool IsExpression { get; init; }

    public bool HasComputedParams { get; init; }

    /// <summary>Whether it evaluates an expression, which may fail on any frame.</summary>
    public bool HasExpressions => IsExpression || HasComputedParams;
}

/// <summary>
/// Reads easings, oscillators and paths. Each is made once, at its first use, and shared by all elements that
/// it serves.
/// </summary>
internal sealed class CurveReader(Evaluator evaluator)
{
    private readonly Dictionary<CurveName, Curve> _curves = [];
    private readonly Dictionary<CurveName, MotionPath> _paths = [];

    private Vocabulary Vocabulary => evaluator.Vocabulary;

    public CurveName NameOfCurve(Datum datum) =>
        NameOf(datum, number => Vocabulary.Easings.NameOf(number) ?? Vocabulary.Oscillators.NameOf(number));

    public CurveName NameOfPath(Datum datum) => NameOf(datum, Vocabulary.Paths.NameOf);

    /// <summary>
    /// Has curves made anew, because the variables that their parameters may name have changed.
    /// </summary>
    public void Forget()
    {
        _curves.Clear();
        _paths.Clear();
    }

    public Curve EasingOf(CurveName? name) => CurveOf(name, isOscillator: false);

    public Curve OscillatorOf(CurveName? name) => CurveOf(name, isOscillator: true);

    public MotionPath PathOf(CurveName name)
    {
        if (!_paths.TryGetValue(name, out var path))
        {
            path = name.Place.Blaming(() => MakePath(name));
            _paths[name] = path;
        }

        return path;
    }

    /// <summary>A spring, or any easing of CSS. Null if the text is only a name.</summary>
    private Func<double, double>? ParseEasing(string text)
    {
        if (Easing.Parse(text, evaluator.Budget) is { } css)
        {
            return t => css.At(t);
        }

        var spring = Spring.Parse(text);
        if (spring is null && text.Contains('('))
        {
            throw new AnimationException(
                $"\"{text}\" is not an easing. "
                    + "Write cubic-bezier(x1, y1, x2, y2) with each x from 0 to 1, steps(n), or spring(100, 10)."
            );
        }

        return spring;
    }

    private CurveName NameOf(Datum datum, Func<double, string?> nameOfNumber)
    {
        var handler = datum.IsObject ? datum.Required("handler") : datum;
        if (GivesName(handler))
        {
            handler = evaluator.Settle(handler);
        }

        var isValue = handler.State == TextState.Settled;
        var name = handler.Content switch
        {
            double number => nameOfNumber(number) ?? handler.Text,

            // One = starts a curve that is an expression of t, and two an expression that gives a curve's
            // name.
            string and ['=', '=', .. var expression] when !isValue => evaluator
                .Formula(handler, expression)(evaluator.Scope)
                .ToString(),
            _ => handler.Text,
        };
        var parameters = datum.IsObject ? datum["params"] : null;
        return new CurveName(handler, name, parameters)
        {
            IsExpression = !isValue && (Expression.IsExpression(name) || evaluator.IsTemplate(handler)),
            HasComputedParams =
                parameters is { IsObject: true } && parameters.Fields.Values.Any(evaluator.IsComputed),
        };
    }

    /// <summary>
    /// Whether a template or an expression names a curve, and is not a curve of <c>t</c> itself.
    /// </summary>
    private bool GivesName(Datum handler)
    {
        if (evaluator.FollowsProgress(handler))
        {
            return false;
        }

        return evaluator.IsTemplate(handler)
            || evaluator.Peek(handler) is TextValue name && double.IsNaN(name.ToNumber());
    }

    private Func<Scope, Value> FormulaOf(CurveName name) =>
        evaluator.IsTemplate(name.Place)
            ? evaluator.Formula(name.Place)
            : evaluator.Formula(name.Place, name.Name);

    private Curve CurveOf(CurveName? name, bool isOscillator)
    {
        if (name is null)
        {
            return Curve.Linear;
        }

        if (!_curves.TryGetValue(name, out var curve))
        {
            curve = name.Place.Blaming(() => MakeCurve(name, isOscillator));
            _curves[name] = curve;
        }

        return curve;
    }

    /// <param name="isOscillator">
    /// Either kind may stand for the other, so it only decides what an error suggests.
    /// </param>
    private Curve MakeCurve(CurveName name, bool isOscillator)
    {
        if (name.IsExpression)
        {
            return Curve.OfExpression(FormulaOf(name));
        }

        var isEasing = Vocabulary.Easings.TryFind(name.Name, out var easing);
        if (Vocabulary.Oscillators.TryFind(name.Name, out _) || (isOscillator && !isEasing))
        {
            return Vocabulary.Oscillators.Find(name.Name)(ParametersOf(name));
        }

        return Curve.Of(easing ?? ParseEasing(name.Name) ?? Vocabulary.Easings.Find(name.Name));
    }

    private MotionPath MakePath(CurveName name) =>
        name.IsExpression
            ? StandardPaths.OfExpression(FormulaOf(name))
            : Vocabulary.Paths.Find(name.Name)(ParametersOf(name));

    private Parameters ParametersOf(CurveName name) => new(name.Place, name.Params, evaluator);
}
