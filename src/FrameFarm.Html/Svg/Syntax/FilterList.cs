using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using FrameFarm.Limits;

namespace FrameFarm.Html.Svg.Syntax;

/// <summary>A <c>filter</c> element that is pointed to, or else a function such as <c>blur()</c>.</summary>
internal readonly record struct FilterStep(string? Target, ValueList<Filter> Function);

/// <summary>
/// The <c>filter</c> attribute, in which unlike in CSS the lengths of a shadow need no units.
/// </summary>
internal static class FilterList
{
    /// <summary>Null if any part has a mistake.</summary>
    public static ValueList<FilterStep>? Read(string text, Surroundings surroundings, Budget budget)
    {
        var steps = new List<FilterStep>();
        foreach (var token in CssTokenizer.Read(text, budget))
        {
            var reader = new ValueReader([WithUnits(token)], new ValueContext(surroundings, budget));
            switch (reader.Whole(EffectGrammar.Filters))
            {
                case SvgReference reference:
                    steps.Add(new FilterStep(reference.Url, []));
                    break;
                case ValueList<Filter> function:
                    steps.Add(new FilterStep(null, function));
                    break;
                default:
                    return null;
            }
        }

        return new ValueList<FilterStep>([.. steps]);
    }

    private static CssToken WithUnits(CssToken function) =>
        function.IsFunction("drop-shadow")
            ? function with
            {
                Children = [.. function.Children.Select(InPixels)],
            }
            : function;

    private static CssToken InPixels(CssToken token) =>
        token.Kind == CssTokenKind.Number ? Units.InPixels(token, token.Number) : token;
}
