using AngleSharp.Dom;

namespace FrameFarm.Html.Documents;

/// <summary>
/// The states that a control's markup gives it:
/// https://html.spec.whatwg.org/multipage/semantics-other.html#pseudo-classes
/// </summary>
internal static class FormStates
{
    /// <summary>A disabled fieldset disables all inside it, except what is in its legend.</summary>
    public static bool IsDisabled(IElement control)
    {
        if (control.HasAttribute("disabled"))
        {
            return true;
        }

        if (control.LocalName is "option" or "optgroup")
        {
            return control.ParentElement is { LocalName: "optgroup" } group && group.HasAttribute("disabled");
        }

        for (var inner = control; inner.ParentElement is { } outer; inner = outer)
        {
            if (outer.LocalName == "fieldset" && outer.HasAttribute("disabled") && inner != LegendOf(outer))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether a user could type in it.</summary>
    public static bool IsWritable(IElement element) =>
        element.LocalName is "input" or "textarea"
            ? TakesText(element) && !element.HasAttribute("readonly") && !IsDisabled(element)
            : IsEditable(element);

    private static IElement? LegendOf(IElement fieldset) =>
        fieldset.Children.FirstOrDefault(child => child.LocalName == "legend");

    private static bool TakesText(IElement control) =>
        control.GetAttribute("type")?.ToLowerInvariant()
            is not ("checkbox" or "radio" or "range" or "color" or "file" or "hidden")
                and not ("button" or "submit" or "reset" or "image");

    private static bool IsEditable(IElement? element) =>
        element?.GetAttribute("contenteditable")?.ToLowerInvariant() switch
        {
            "" or "true" or "plaintext-only" => true,
            "false" => false,
            _ => element is not null && IsEditable(element.ParentElement),
        };
}
