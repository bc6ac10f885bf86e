using FrameFarm.Html;

namespace FrameFarm.Compiling.Evaluation;

/// <summary>The names by which scripts call CSS properties, such as <c>backgroundColor</c>.</summary>
/// <remarks>https://drafts.csswg.org/cssom/#idl-attribute-to-css-property</remarks>
internal static class CssNames
{
    /// <summary>The dashed name under which CSS knows a property, if it does.</summary>
    public static string? DashedName(this CssValues css, string property)
    {
        if (property.StartsWith("--", StringComparison.Ordinal))
        {
            return property;
        }

        var dashed = property == "cssFloat" ? "float" : Dashed(property);
        if (Exists(dashed))
        {
            return dashed;
        }

        if (Exists(property))
        {
            return property.ToLowerInvariant();
        }

        // Some properties are known only with their prefix, which a script writes as "webkit", or leaves out.
        if (dashed.StartsWith("webkit-", StringComparison.Ordinal) && Exists($"-{dashed}"))
        {
            return $"-{dashed}";
        }

        return Exists($"-webkit-{dashed}") ? $"-webkit-{dashed}" : null;

        bool Exists(string name) => css.Accepts(name, "initial");
    }

    private static string Dashed(string camelCase) =>
        camelCase.AsSpan().ContainsAnyInRange('A', 'Z') ? string.Concat(camelCase.Select(Dashed)) : camelCase;

    private static string Dashed(char letter) =>
        char.IsAsciiLetterUpper(letter) ? $"-{char.ToLowerInvariant(letter)}" : $"{letter}";
}
