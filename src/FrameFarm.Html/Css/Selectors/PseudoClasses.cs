using AngleSharp.Dom;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Documents;

namespace FrameFarm.Html.Css.Selectors;

/// <summary>The pseudo-classes that hold no selectors of their own.</summary>
internal static class PseudoClasses
{
    /// <summary>Nobody points at, types in or navigates a story.</summary>
    private const string NeverTrue = """
        hover active focus focus-* visited target target-* fullscreen -webkit-full-screen* -webkit-autofill
        -webkit-drag autofill modal popover-open picture-in-picture user-valid user-invalid
        indeterminate default past future current window-inactive
        active-view-transition horizontal vertical decrement increment start end single-button double-button
        """;

    private static readonly SiblingPosition FirstChild = new(Step: 0, Offset: 1);
    private static readonly SiblingPosition LastChild = FirstChild with { IsFromEnd = true };
    private static readonly SiblingPosition FirstOfType = FirstChild with { IsOfType = true };
    private static readonly SiblingPosition LastOfType = LastChild with { IsOfType = true };

    /// <summary>A pseudo-class without arguments, or null if there is none of this name.</summary>
    public static Condition? Find(string name, SelectorReach reach) =>
        name switch
        {
            "first-child" => FirstChild.Holds,
            "last-child" => LastChild.Holds,
            "first-of-type" => FirstOfType.Holds,
            "last-of-type" => LastOfType.Holds,
            "only-child" => Both(FirstChild, LastChild),
            "only-of-type" => Both(FirstOfType, LastOfType),
            "root" => IsRoot,
            "scope" => IsScope,
            "host" => ShadowSelectors.IsHost,
            "empty" => (element, _) =>
                element.ChildNodes.All(child => child is IComment or IText { Length: 0 }),
            "placeholder-shown" => ShowsPlaceholder(reach),
            "valid" or "invalid" => Validity.Is(name == "valid", reach),
            "in-range" or "out-of-range" => Validity.IsInRange(name == "in-range", reach),
            "read-only" or "read-write" => IsWritable(name == "read-write", reach),
            "disabled" or "enabled" => IsDisabled(name == "disabled", reach),
            "defined" => IsDefined,
            _ when NamePatterns.Match(NeverTrue, name) => Never,
            _ => OfAttribute(name, reach),
        };

    /// <summary>A functional pseudo-class, or null if it is unknown or its arguments do not fit.</summary>
    public static Condition? Find(string name, ValueList<CssToken> arguments, SelectorReach reach) =>
        (name, arguments) switch
        {
            ("lang", [{ Kind: CssTokenKind.Ident } language]) => HasLanguage(language.Text, reach),
            ("dir", [{ Kind: CssTokenKind.Ident } direction]) => HasDirection(direction.Name, reach),
            ("state" or "active-view-transition-type", _) => Never,
            _ => null,
        };

    public static bool IsRoot(IElement element, MatchScope scope) =>
        element.ParentElement is null && element.Parent is not IShadowRoot;

    public static bool IsScope(IElement element, MatchScope scope) =>
        scope.Root is { } root ? element == root : IsRoot(element, scope);

    /// <summary>
    /// A hyphen marks a custom element. Only a recording can say that a script has defined it.
    /// </summary>
    private static bool IsDefined(IElement element, MatchScope scope) =>
        !element.LocalName.Contains('-') || element.HasAttribute("data-framefarm-defined");

    private static bool Never(IElement element, MatchScope scope) => false;

    private static Condition Both(SiblingPosition first, SiblingPosition last) =>
        (element, scope) => first.Holds(element, scope) && last.Holds(element, scope);

    private static Condition ShowsPlaceholder(SelectorReach reach)
    {
        reach.Attributes.UnionWith(["placeholder", "value"]);
        return (element, _) =>
            element.HasAttribute("placeholder")
            && (element.GetAttribute("value") ?? element.TextContent).Length == 0;
    }

    private static Condition IsWritable(bool isWritable, SelectorReach reach)
    {
        reach.Attributes.UnionWith(["type", "readonly", "disabled", "contenteditable"]);
        return (element, _) => FormStates.IsWritable(element) == isWritable;
    }

    private static Condition IsDisabled(bool isDisabled, SelectorReach reach)
    {
        const string Controls = "button input select textarea optgroup option fieldset";
        reach.Attributes.Add("disabled");
        return (element, _) =>
            NamePatterns.Match(Controls, element.LocalName) && FormStates.IsDisabled(element) == isDisabled;
    }

    /// <summary>Compares as <c>[lang|=en]</c> does, so <c>:lang(en)</c> matches <c>en-GB</c>.</summary>
    private static Condition HasLanguage(string language, SelectorReach reach)
    {
        reach.Attributes.Add("lang");
        return (element, _) =>
            Inherited(element, "lang") is { } tag
            && AttributeSelectors.Compare(tag, '|', language, StringComparison.OrdinalIgnoreCase);
    }

    private static Condition HasDirection(string direction, SelectorReach reach)
    {
        reach.Attributes.Add("dir");
        return (element, _) =>
            direction.Equals(Inherited(element, "dir") ?? "ltr", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>
    /// The pseudo-classes that only ask whether an element of certain types has an attribute.
    /// </summary>
    /// <remarks>https://html.spec.whatwg.org/multipage/semantics-other.html#pseudo-classes</remarks>
    private static Condition? OfAttribute(string name, SelectorReach reach)
    {
        var (types, attribute, isPresent) = name switch
        {
            "link" or "any-link" or "-webkit-any-link" => ("a area", "href", true),
            "checked" => ("input", "checked", true),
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
