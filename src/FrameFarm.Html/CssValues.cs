using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Css.Values;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html;

/// <summary>What can be told of a CSS value as it is written, with no element to apply it to.</summary>
internal sealed class CssValues(Budget budget)
{
    public Budget Budget => budget;

    /// <summary>
    /// Whether a browser would take this declaration. One that it would not leaves the former value in force.
    /// </summary>
    public bool Accepts(string property, string value) =>
        budget is not null && StyleEngine.Accepts(property, value);

    /// <summary>A colour in any form that CSS has, or null if the text is not one.</summary>
    public SKColor? ParseColor(string css) => budget is null ? null : ColorGrammar.Parse(css);
}
