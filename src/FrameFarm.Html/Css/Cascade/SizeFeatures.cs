using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>
/// Answers for a container's size: https://drafts.csswg.org/css-conditional-5/#size-container
/// </summary>
internal sealed class SizeFeatures(SizeContainer? container, ValueContext context) : QueryFeatures
{
    protected override double? Measure(string feature) =>
        (feature, container?.IsVertical) switch
        {
            ("width", _) or ("inline-size", false) or ("block-size", true) => container?.Width,
            ("height", _) or ("inline-size", true) or ("block-size", false) => container?.Height,
            ("aspect-ratio", _) => (double?)container?.Width / container?.Height,
            _ => null,
        };

    protected override string? Keyword(string feature)
    {
        if (feature != "orientation" || container is not { Width: { } width, Height: { } height })
        {
            return null;
        }

        return height >= width ? "portrait" : "landscape";
    }

    protected override ValueReader Reader(ValueList<CssToken> tokens) => new(tokens, context);
}
