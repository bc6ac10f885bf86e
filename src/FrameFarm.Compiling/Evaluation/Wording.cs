using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Stories;

namespace FrameFarm.Compiling.Evaluation;

/// <summary>
/// Reads words that are to be shown, such as a caption. Words may well start with an equals sign, as
/// <c>=10</c> and <c>== Menu ==</c> do, so they are an expression only if they have a letter and can be
/// parsed.
/// </summary>
internal static class Wording
{
    public static string Words(this Evaluator evaluator, Datum words)
    {
        if (evaluator.Templates is not { } templates || words.State != TextState.Written)
        {
            return words.Text;
        }

        var isExpression = evaluator.IsMeantAsExpression(words);
        return isExpression ? evaluator.Text(words) : templates.Fill(words, evaluator.Scope).ToString();
    }

    /// <summary>The same as HTML, in which only what the author wrote is markup.</summary>
    public static string Markup(this Evaluator evaluator, Datum words, TemplateTrace? trace = null)
    {
        if (evaluator.Templates is not { } templates)
        {
            return words.Text;
        }

        var isValue = words.State == TextState.Settled || evaluator.IsMeantAsExpression(words);
        return isValue
            ? templates.Escape(evaluator.Text(words))
            : templates.FillMarkup(words, evaluator.Scope, trace);
    }

    /// <summary>An expression that gives HTML, to be evaluated later.</summary>
    public static Func<Scope, Value> MarkupFormula(this Evaluator evaluator, Datum expression)
    {
        var formula = evaluator.Formula(expression);
        return evaluator.Templates?.ForMarkup(formula) ?? formula;
    }

    private static bool IsMeantAsExpression(this Evaluator evaluator, Datum words)
    {
        if (!Evaluator.IsExpression(words) || !words.Text.Any(char.IsLetter))
        {
            return false;
        }

        try
        {
            evaluator.Formula(words);
            return true;
        }
        catch (StoryException error)
        {
            var isDecorated =
                words.Text is ['=', '=', ..] || words.Text.Contains("{{", StringComparison.Ordinal);
            if (!isDecorated)
            {
                evaluator.Templates!.Warn(
                    words,
                    "This is shown as it is written. If that is meant, start it with {{'='}}. "
                        + error.Diagnostic.Message
                );
            }

            return false;
        }
    }
}
