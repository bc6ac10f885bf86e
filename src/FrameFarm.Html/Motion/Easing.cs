using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Limits;

namespace FrameFarm.Html.Motion;

/// <summary>Reads the easing of an animation, whether a style sheet or a story gives it.</summary>
internal static class Easing
{
    /// <summary>Null if the text is not an easing function of CSS.</summary>
    public static EasingFunction? Parse(string text, Budget budget) =>
        ValueReader.Alone(CssTokenizer.Read(text, budget), budget).Whole(EasingFunction.Read)
        as EasingFunction;
}
