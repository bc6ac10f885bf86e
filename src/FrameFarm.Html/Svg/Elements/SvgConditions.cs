using AngleSharp.Dom;

namespace FrameFarm.Html.Svg.Elements;

/// <summary>
/// The attributes that switch an element off: https://www.w3.org/TR/SVG2/struct.html#ConditionalProcessing
/// </summary>
/// <remarks>As in every browser, <c>requiredFeatures</c> always holds.</remarks>
internal static class SvgConditions
{
    /// <summary>As for a reader of English: a frame must not depend on the machine's language.</summary>
    public static bool HoldFor(IElement element)
    {
        var extensions = element.GetAttribute("requiredExtensions");
        var languages = element.GetAttribute("systemLanguage");
        return (extensions is null || AreKnown(extensions)) && (languages?.Split(',').Any(IsEnglish) ?? true);
    }

    private static bool AreKnown(string extensions) =>
        extensions.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is [_, ..] names
        && names.All(name => name == NamespaceNames.HtmlUri || name == NamespaceNames.MathMlUri);

    private static bool IsEnglish(string language) =>
        language.Trim().Split('-')[0].Equals("en", StringComparison.OrdinalIgnoreCase);
}
