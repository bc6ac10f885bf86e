using AngleSharp.Dom;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;

namespace FrameFarm.Html.Css.Selectors;

/// <summary>The pseudo-classes that hold no selectors of their own.</summary>
internal static class PseudoClasses
{
    /// <summary>Nobody points at, types in or navigates a story.</summary>
    private const string NeverTrue = """
        hover active focus focus-* visited target target-* fullscreen -webkit-full-screen* -webkit-autofill -webkit-drag autofill modal
        popover-open picture-in-picture host user-valid user-invalid valid invalid in-range out-of-range indeterminate default read-write
        past future current window-inactive active-view-transition horizontal vertical decrement increment start end single-button
        double-button
        """;

    private static readonly SiblingPosition First = new(0, 1);

    public static Condition? Find(string name, SelectorReach reach)
    {
        switch (name)
        {
            case "first-child" or "last-child" or "first-of-type" or "last-of-type":
                return (
                    First with
                    {
                        IsFromEnd = name[0] == 'l',
                        IsOfType = name.EndsWith("type", StringComparison.Ordinal),
                    }
                ).Holds;
            case "only-child" or "only-of-type":
                var first = Find($"first{name[4..]}", reach)!;
                var last = Find($"last{name[4..]}", reach)!;
                return (element, anchor) => first(element, anchor) && last(element, anchor);
            case "root" or "scope":
                return (element, _) => element.ParentElement is null;
            case "empty":
                return (element, _) =>
                    element.ChildNodes.All(child => child is IComment or IText { Length: 0 });
            case "placeholder-shown":
                reach.Attributes.UnionWith(["placeholder", "value"]);
                return (element, _) =>
                    element.HasAttribute("placeholder")
                    && (element.GetAttribute("value") ?? element.TextContent).Length == 0;
            case "defined" or "read-only":
                return (element, _) => name == "read-only" || !element.LocalName.Contains('-');
            default:
                return OfAttribute(name, reach)
                    ?? (NamePatterns.Match(NeverTrue, name) ? (_, _) => false : null);
        }
    }

    public static Condition? Find(string name, ValueList<CssToken> arguments, SelectorReach reach)
    {
        switch (name, arguments)
        {
            case ("lang", [{ Kind: CssTokenKind.Ident } language]):
                reach.Attributes.Add("lang");
                return (element, _) =>
                    Inherited(element, "lang") is { } tag
                    && AttributeSelectors.Compare(
                        tag,
                        '|',
                        language.Text,
                        StringComparison.OrdinalIgnoreCase
                    );
            case ("dir", [{ Kind: CssTokenKind.Ident } direction]):
                reach.Attributes.Add("dir");
                return (element, _) =>
                    direction.Name.Equals(
                        Inherited(element, "dir") ?? "ltr",
                        StringComparison.OrdinalIgnoreCase
                    );
            default:
                return name is "host" or "host-context" or "state" or "active-view-transition-type"
                    ? (_, _) => false
                    : null;
        }
    }

    private static Condition? OfAttribute(string name, SelectorReach reach)
    {
        const string controls = "button input select textarea optgroup option fieldset";
        var (types, attribute, isPresent) = name switch
        {
            "link" or "any-link" or "-webkit-any-link" => ("a area", "href", true),
            "checked" => ("input", "checked", true),
            "disabled" or "enabled" => (controls, "disabled", name == "disabled"),
            "required" or "optional" => ("input select textarea", "required", name == "required"),
            "open" => ("details dialog", "open", true),
            _ => (null, "", false),
        };
        if (types is null)
        {
            return null;
        }

        reach.Attributes.Add(attribute);
        return (element, _) =>
            element.HasAttribute(attribute) == isPresent && NamePatterns.Match(types, element.LocalName);
    }

    private static string? Inherited(IElement? element, string attribute) =>
        element is null
            ? null
            : element.GetAttribute(attribute) ?? Inherited(element.ParentElement, attribute);
}
