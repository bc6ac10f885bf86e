using FrameFarm.Animation;
using FrameFarm.Compiling;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Limits;

namespace FrameFarm.Native;

/// <summary>A story's <c>width</c> and <c>height</c>: each a number, a template or an expression.</summary>
internal sealed class NativeSize(Datum story, LimitSet limits)
{
    /// <summary>Where it is a formula, what stands in for it until that is worked out.</summary>
    public int Width { get; } = Fixed(story["width"], Limit.Width, limits) ?? 1280;

    /// <inheritdoc cref="Width"/>
    public int Height { get; } = Fixed(story["height"], Limit.Height, limits) ?? 720;

    /// <summary>Whether a side is a template or an expression.</summary>
    public bool IsFormula(string side) => Evaluator.IsFormula(story[side]);

    /// <summary>Whether a side is just the variable of its name, as in <c>width: "{{width}}"</c>.</summary>
    public bool IsItsVariable(string side) =>
        IsFormula(side) && story[side]!.Text.Trim('{', '}', '=', ' ') == side;

    /// <summary>Works out the sides that are not set from outside. Either may follow from the other.</summary>
    /// <param name="evaluatorFor">Gives the story's variables as they are with some options.</param>
    public (int Width, int Height) Settle(
        int? width,
        int? height,
        CompileOptions options,
        Func<CompileOptions, Evaluator> evaluatorFor
    )
    {
        // The first height is only for the width to follow from, so it is not yet held to the limit.
        var firstHeight = height ?? Evaluate("height", width ?? Width, Height) ?? Height;
        width ??= Checked("width", Limit.Width, Evaluate("width", Width, (int)firstHeight)) ?? Width;
        height ??= Checked("height", Limit.Height, Evaluate("height", width.Value, Height)) ?? Height;
        return (width.Value, height.Value);

        double? Evaluate(string side, int knownWidth, int knownHeight)
        {
            if (story[side] is not { } formula || !Evaluator.IsFormula(formula))
            {
                return null;
            }

            var evaluator = evaluatorFor(options with { Width = knownWidth, Height = knownHeight });
            return BlamingVariable(formula, options, () => PixelsOf(formula, evaluator));
        }

        int? Checked(string side, Limit limit, double? pixels) =>
            pixels is null
                ? null
                : BlamingVariable(story[side]!, options, () =>
                    story[side]!.Derive(pixels).WholeNumber(limits, limit)
                );
    }

    private static int? Fixed(Datum? side, Limit limit, LimitSet limits) =>
        Evaluator.IsFormula(side) ? null : side?.WholeNumber(limits, limit);

    private static double PixelsOf(Datum formula, Evaluator evaluator)
    {
        var text = evaluator.Text(formula);
        var pixels = JsNumber.ParseFloat(text, out var unit);
        return double.IsFinite(pixels) && unit.Trim() is "" or "px"
            ? Math.Round(pixels, MidpointRounding.AwayFromZero)
            : throw formula.Error($"{formula.Text} must give a number of pixels, but gives \"{text}\".");
    }

    /// <summary>A wrong result is the fault of the variable from outside that it is worked out from.</summary>
    public static T BlamingVariable<T>(Datum formula, CompileOptions options, Func<T> step)
    {
        var given = StoryVariables.In(options.Vars.Span, options.Budget).Keys.Select(Spelling.Plain);
        var used = new VariableUses(formula, options.Files, options.Budget).Names;
        return used.IntersectBy(given, Spelling.Plain).FirstOrDefault() is { } name
            ? StoryVariables.Blaming(name, step)
            : step();
    }
}
