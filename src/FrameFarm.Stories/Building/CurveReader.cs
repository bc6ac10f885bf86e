using FrameFarm.Animation;
using FrameFarm.Animation.Curves;
using FrameFarm.Animation.Expressions;
using FrameFarm.Animation.Paths;
using FrameFarm.Animation.Tracks;
using FrameFarm.Html.Motion;
using FrameFarm.Limits;
using FrameFarm.Stories.Reading;

namespace FrameFarm.Stories.Building;

/// <summary>An easing, an oscillator or a path as a story names it.</summary>
/// <param name="Name">A name in a registry, or an expression of <c>t</c>.</param>
internal sealed record Handler(Datum Place, string Name, Datum? Params)
{
    public bool IsExpression => Expression.IsExpression(Name);
}

internal sealed record CurveNames(Handler? Easing, Handler? Oscillator, Handler? Path);

/// <summary>
/// Reads easings, oscillators and paths. Each is made once, at its first use, and shared by all elements that
/// it serves.
/// </summary>
internal sealed class CurveReader(Evaluator evaluator)
{
    private readonly Dictionary<Handler, Curve> _curves = [];
    private readonly Dictionary<Handler, MotionPath> _paths = [];

    /// <summary>The curves that an animation or a property names, or else inherits.</summary>
    public CurveNames Name(Datum owner, CurveNames? inherited) =>
        new(
            owner["easing"] is { Content: not (0.0 or "") } easing
                ? Name(easing, CurveName)
                : inherited?.Easing,
            owner["oscillator"] is { } oscillator ? Name(oscillator, CurveName) : inherited?.Oscillator,
            owner["path"] is { } path ? Name(path, evaluator.Vocabulary.Paths.NameOf) : inherited?.Path
        );

    /// <summary>
    /// One easing by itself, and whether it has an expression, which may fail on any frame.
    /// </summary>
    public (Curve Curve, bool CanFail) EasingOf(Datum? easing) =>
        easing is not null && Name(easing, CurveName) is var handler
            ? (CurveOf(handler, isOscillator: false), HasExpressions(handler))
            : (Curve.Linear, false);

    public Motion Shape(Motion motion, CurveNames names) =>
        motion with
        {
            Easing = CurveOf(names.Easing, isOscillator: false),
            Oscillator = CurveOf(names.Oscillator, isOscillator: true),
            Path = names.Path is { } path ? PathOf(path) : null,
            HasExpressions =
                HasExpressions(names.Easing)
                || HasExpressions(names.Oscillator)
                || HasExpressions(names.Path),
        };

    private static bool HasExpressions(Handler? handler) =>
        handler is not null
        && (handler.IsExpression || handler.Params?.Fields.Values.Any(Evaluator.IsExpression) == true);

    private string? CurveName(double number) =>
        evaluator.Vocabulary.Easings.NameOf(number) ?? evaluator.Vocabulary.Oscillators.NameOf(number);

    private Handler Name(Datum datum, Func<double, string?> nameOfNumber)
    {
        var (handler, parameters) = datum.IsObject
            ? (datum.Required("handler"), datum["params"])
            : (datum, null);
        var name = handler.Content switch
        {
            double number => nameOfNumber(number) ?? handler.Text,
            string and ['=', '=', .. var expression] => evaluator
                .Formula(handler, expression)(evaluator.Scope)
                .ToString(),
            _ => handler.Text,
        };
        return new Handler(handler, name, parameters);
    }

    private Curve CurveOf(Handler? handler, bool isOscillator) =>
        handler is null ? Curve.Linear
        : _curves.TryGetValue(handler, out var curve) ? curve
        : _curves[handler] = handler.Place.Blaming(() => MakeCurve(handler, isOscillator));

    private Curve MakeCurve(Handler handler, bool isOscillator)
    {
        var easings = evaluator.Vocabulary.Easings;
        var oscillators = evaluator.Vocabulary.Oscillators;
        return handler.IsExpression ? Curve.OfExpression(evaluator.Formula(handler.Place, handler.Name))
            : oscillators.TryFind(handler.Name, out _)
            || (isOscillator && !easings.TryFind(handler.Name, out _))
                ? oscillators.Find(handler.Name)(ParametersOf(handler))
            : Curve.Of(
                easings.TryFind(handler.Name, out var easing)
                    ? easing
                    : Written(handler.Name) ?? easings.Find(handler.Name)
            );
    }

    /// <summary>A spring, or any easing of CSS.</summary>
    private static Func<double, double>? Written(string text) =>
        Easing.Parse(text, Ambient.Budget) is { } css
            ? t => css.At(t)
            : Spring.Parse(text)
                ?? (
                    !text.Contains('(')
                        ? null
                        : throw new AnimationException(
                            $"\"{text}\" is not an easing. Write cubic-bezier(x1, y1, x2, "
                                + "y2) with each x from 0 to 1, steps(n), or spring(100, 10)."
                        )
                );

    private MotionPath PathOf(Handler handler) =>
        _paths.TryGetValue(handler, out var path)
            ? path
            : _paths[handler] = handler.IsExpression
                ? StandardPaths.OfExpression(evaluator.Formula(handler.Place, handler.Name))
                : handler.Place.Blaming(() =>
                    evaluator.Vocabulary.Paths.Find(handler.Name)(ParametersOf(handler))
                );

    private Parameters ParametersOf(Handler handler) => new(handler.Place, handler.Params, evaluator);
}
