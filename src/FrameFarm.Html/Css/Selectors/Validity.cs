using System.Globalization;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using FrameFarm.Html.Documents;

namespace FrameFarm.Html.Css.Selectors;

/// <summary>
/// <c>:valid</c> and <c>:invalid</c>, for controls with the values that their markup gives them:
/// https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#constraints
/// </summary>
internal static partial class Validity
{
    public static Condition Is(bool isValid, SelectorReach reach)
    {
        reach.Attributes.UnionWith([
            "type",
            "value",
            "checked",
            "required",
            "disabled",
            "readonly",
            "pattern",
            "min",
            "max",
        ]);
        return (element, _) => IsChecked(element) && IsValid(element) == isValid;
    }

    /// <summary><c>:in-range</c> and <c>:out-of-range</c>, for sliders and limited numbers.</summary>
    public static Condition IsInRange(bool isInside, SelectorReach reach)
    {
        reach.Attributes.UnionWith(["type", "value", "disabled", "readonly", "min", "max"]);
        return (element, _) =>
            IsChecked(element)
            && TypeOf(element) switch
            {
                "range" => isInside,
                "number" when element.HasAttribute("min") || element.HasAttribute("max") => IsWithinLimits(
                    ValueOf(element),
                    element
                ) == isInside,
                _ => false,
            };
    }

    private static bool IsWithinLimits(string value, IElement input) =>
        !(
            Number(value) < Number(input.GetAttribute("min"))
            || Number(value) > Number(input.GetAttribute("max"))
        );

    private static bool IsChecked(IElement element) =>
        element.LocalName is "input" or "select" or "textarea"
        && !FormStates.IsDisabled(element)
        && !element.HasAttribute("readonly")
        && TypeOf(element) is not ("hidden" or "button" or "reset");

    private static bool IsValid(IElement control)
    {
        var value = ValueOf(control);
        if (value.Length == 0)
        {
            return !control.HasAttribute("required");
        }

        return TypeOf(control) switch
        {
            "email" when !control.HasAttribute("multiple") && !Email().IsMatch(value.Trim()) => false,
            "url" when !Scheme().IsMatch(value.Trim()) => false,
            "number" => IsWithinLimits(value, control),
            _ => control.GetAttribute("pattern") is not { } pattern || Fits(value, pattern),
        };
    }

    private static string ValueOf(IElement control) =>
        (control.LocalName, TypeOf(control)) switch
        {
            ("textarea", _) => control.TextContent,
            ("select", _) => (control.QuerySelector("option[selected]") ?? control.QuerySelector("option"))
                is { } option
                ? option.GetAttribute("value") ?? option.TextContent
                : "",
            (_, "checkbox") => control.HasAttribute("checked") ? "on" : "",
            (_, "radio") => IsGroupChecked(control) ? "on" : "",
            (_, "range" or "color" or "submit") => "on",
            _ => control.GetAttribute("value") ?? "",
        };

    private static bool IsGroupChecked(IElement radio) =>
        radio.HasAttribute("checked")
        || (
            radio.GetAttribute("name") is { } name
            && radio.Owner!.GetElementsByName(name).Any(other => other.HasAttribute("checked"))
        );

    /// <summary>
    /// The match takes time in step with the value's length. A pattern that needs backtracking is passed over, as
    /// a browser passes over one that it cannot read.
    /// </summary>
    private static bool Fits(string value, string pattern)
    {
        try
        {
            return Regex.IsMatch(
                value,
                $@"^(?:{pattern})\z",
                RegexOptions.NonBacktracking | RegexOptions.CultureInvariant
            );
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return true;
        }
    }

    private static string? TypeOf(IElement control) => control.GetAttribute("type")?.ToLowerInvariant();

    private static double? Number(string? text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;

    [GeneratedRegex(@"^[a-zA-Z0-9.!#$%&'*+/=?^_`{|}~-]+@[a-zA-Z0-9-]+(\.[a-zA-Z0-9-]+)*$")]
    private static partial Regex Email();

    [GeneratedRegex("^[a-zA-Z][a-zA-Z0-9+.-]*:")]
    private static partial Regex Scheme();
}
