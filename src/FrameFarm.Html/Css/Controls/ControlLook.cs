using AngleSharp.Dom;
using FrameFarm.Html.Css.Syntax;
using static FrameFarm.Html.Css.Controls.ControlParts;

namespace FrameFarm.Html.Css.Controls;

/// <summary>
/// A form control at rest, in Chromium's light theme, written as CSS for the element and for two parts inside
/// it. The parts take the places of <c>::before</c> and <c>::after</c>, which a control does not have.
/// </summary>
internal sealed record ControlLook(string Host, string Before = "", string After = "")
{
    /// <summary>
    /// The author's pseudo-elements that style <see cref="Before"/> and <see cref="After"/>.
    /// </summary>
    public (string Before, string After) Selectors { get; init; } = (NoSelector, NoSelector);

    /// <inheritdoc cref="Style.StyledElement.HasWrapper"/>
    public bool HasWrapper { get; init; }

    public static bool IsControl(IElement element) =>
        element.LocalName is "input" or "button" or "select" or "textarea" or "progress" or "meter";

    public static bool IsUnsupported(IElement element) =>
        element.LocalName == "input" && NamePatterns.Match("image month week", TypeOf(element));

    public static bool IsSlider(IElement element) =>
        element.LocalName == "input" && TypeOf(element) == "range";

    /// <param name="stylingOf">Takes the name of a part's pseudo-element, or null for the control itself.</param>
    public static ControlLook Of(IElement element, Func<string?, Restyling> stylingOf)
    {
        var styling = stylingOf(null);
        var frame = styling.IsNative ? NativeFrame(element) : "";
        var kind = element.LocalName == "input" ? TypeOf(element) : element.LocalName;
        return kind switch
        {
            "checkbox" or "radio" when !styling.HasAppearance => new("") { Selectors = ("before", "after") },
            "checkbox" or "radio" => Toggles.Of(element),
            "button" when element.LocalName == "button" => new(frame) { Selectors = ("before", "after") },
            "button" or "submit" or "reset" => TextFields.InputButton(element, frame),
            "progress" or "meter" => Gauges.Of(element, styling.IsNative),
            "select" when Menus.IsListBox(element) => Menus.ListBox(element) with { HasWrapper = true },
            "select" => Menus.Menu(element, styling),
            "range" => Sliders.Of(element, stylingOf) with { HasWrapper = true },
            "file" => Pickers.File(element, stylingOf),
            "color" => Pickers.Color(element, frame) with { HasWrapper = true },
            "date" or "time" or "datetime-local" => Pickers.Moment(element, frame, stylingOf),
            "textarea" => TextFields.TextArea(element, styling),
            _ => TextFields.TextField(element, frame, styling),
        };
    }
}
