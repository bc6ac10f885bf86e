using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Values;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html;

/// <summary>What can be told of a CSS value as it is written, with no element to apply it to.</summary>
internal sealed class CssValues(Budget budget)
{
    /// <summary>
    /// Whether a browser would take this declaration. One that it would not leaves the former value in force.
    /// </summary>
    public bool Accepts(string property, string value) =>
        DeclarationParser.Accepts(DeclarationParser.Raw(property, value, budget), budget);

    /// <summary>A colour in any form that CSS has, or null if the text is not one.</summary>
    public SKColor? ParseColor(string css) => ColorGrammar.Parse(css, budget);
}
