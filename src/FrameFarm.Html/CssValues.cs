using FrameFarm.Html.Css.Interpolation;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Values;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html;

/// <summary>What can be told of a CSS value as it is written, with no element to apply it to.</summary>
internal sealed class CssValues(Budget budget)
{
    private readonly WrittenForms _forms = new(budget);

    /// <summary>Writes a number as a tween does, with no more digits than a pixel can show.</summary>
    public static string Format(double number) => TextMixer.Format(number);

    /// <summary>
    /// Whether a browser would take this declaration. One that it would not leaves the former value in force.
    /// </summary>
    public bool Accepts(string property, string value) =>
        DeclarationParser.Accepts(DeclarationParser.Raw(property, value, budget), budget);

    /// <summary>A colour in any form that CSS has, or null if the text is not one.</summary>
    public SKColor? ParseColor(string css) => ColorGrammar.Parse(css, budget);

    /// <summary>
    /// The way between two values of a property or an attribute, with their units as written.
    /// </summary>
    /// <returns>
    /// The value by the progress, which may overshoot 0 and 1. Null if the two differ in form.
    /// </returns>
    public Func<double, string>? Between(string property, string from, string to)
    {
        var (first, last) = _forms.Match(property, from, to);
        return TextMixer.OfWritten(first, last, budget) is { } mixer ? mixer.At : null;
    }
}
