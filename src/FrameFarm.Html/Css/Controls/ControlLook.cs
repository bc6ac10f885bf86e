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

    public static bool IsControl(IElement element) =>
        element.LocalName is "input" or "button" or "select" or "textarea" or "progress" or "meter";

    public static bool IsUnsupported(IElement element) =>
        element.LocalName == "input" && NamePatterns.Match("image month week", TypeOf(element));

    /// <summary>Whether the control's first part holds the rest of its content, as a track holds its thumb.</summary>
    public static bool HasWrapper(IElement element) =>
        element.LocalName switch
        {
            "input" => TypeOf(element) is "range" or "color",
            "select" => Menus.IsListBox(element),
            _ => false,
        };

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
            "checkbox" or "radio" => Toggle(isRound: kind == "radio", element.HasAttribute("checked")),
            "button" when element.LocalName == "button" => new(frame) { Selectors = ("before", "after") },
            "button" or "submit" or "reset" => TextFields.InputButton(element, frame),
            "progress" or "meter" => Gauges.Of(element, styling.IsNative),
            "select" when Menus.IsListBox(element) => Menus.ListBox(element),
            "select" => Menus.Menu(element, styling),
            "range" => Sliders.Of(element, stylingOf),
            "file" => Pickers.File(element, stylingOf),
            "color" => Pickers.Color(element, frame),
            "date" or "time" or "datetime-local" => Pickers.Moment(element, frame, stylingOf),
            "textarea" => TextFields.TextArea(element, styling.IsResizable),
            _ => TextFields.TextField(element, frame, styling.HasHeight),
        };
    }

    /// <summary>A checkbox or a radio button: a box, and a mark that is laid over it.</summary>
    private static ControlLook Toggle(bool isRound, bool isChecked)
    {
        const string Frame =
            "width: 13px; height: 13px; padding: 0 !important; border: none !important; "
            + "background: none !important; align-content: start";
        const string Tick = "polygon(14% 56%, 26% 44%, 39% 58%, 74% 15%, 86% 25%, 41% 82%)";
        var radius = isRound ? "50%" : "2px";
        var box = $"{Block} height: 100%; box-sizing: border-box; border-radius: {radius};";

        // The mark's empty line puts the baseline at the foot of the box.
        var mark = $"{Block} {Content("")} font: 0/0 serif; position: relative; top: -100%; height: 100%;";
        if (!isChecked)
        {
            return new(Frame, $"{box} border: 1px solid {BorderGrey}; background: #fff", mark);
        }

        if (isRound)
        {
            var dot = $"{mark} background: accentcolor; clip-path: circle(30%)";
            return new(Frame, $"{box} border: 1px solid accentcolor; background: #fff", dot);
        }

        return new(Frame, $"{box} background: accentcolor", $"{mark} background: #fff; clip-path: {Tick}");
    }
}
