using FrameFarm.Html.Css.Syntax;

namespace FrameFarm.Html.Css.Selectors;

internal static class PseudoElements
{
    /// <summary>Stands for any pseudo-element that cannot appear in a story.</summary>
    public const string NeverShown = "";

    private const string Shown =
        "before after marker first-line first-letter details-content placeholder "
        + "-webkit-progress-bar -webkit-progress-value -webkit-slider-runnable-track -webkit-slider-thumb "
        + "-webkit-color-swatch-wrapper -webkit-color-swatch -webkit-datetime-edit "
        + "-webkit-datetime-edit-day-field file-selector-button";

    private const string Interactive = """
        -webkit-* selection backdrop change target-text search-text spelling-error
        grammar-error highlight part slotted view-transition* picker* checkmark column scroll-*
        """;

    /// <summary>
    /// Reads the tokens after a colon, giving the pseudo-element's name and how many tokens it takes.
    /// </summary>
    public static (string Name, int Length)? Read(ReadOnlySpan<CssToken> tokens)
    {
        if (tokens is [{ Kind: CssTokenKind.Ident } word, ..] && TakesOneColon(word.Name))
        {
            return (word.Name, 1);
        }

        if (tokens is not [{ Text: ":" }, { Kind: CssTokenKind.Ident or CssTokenKind.Function } written, ..])
        {
            return null;
        }

        return Find(written.Name) is { } name ? (name, 2) : null;
    }

    /// <summary>The pseudo-elements of CSS 2, which may still be written as they were then.</summary>
    private static bool TakesOneColon(string name) =>
        name is "before" or "after" or "first-line" or "first-letter";

    private static string? Find(string name) =>
        name switch
        {
            "-webkit-input-placeholder" => "placeholder",
            "-webkit-file-upload-button" => "file-selector-button",
            _ when NamePatterns.Match(Shown, name) => name,
            _ when NamePatterns.Match(Interactive, name) => NeverShown,
            _ => null,
        };
}
