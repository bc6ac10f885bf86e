using FrameFarm.Html.Css.Syntax;

namespace FrameFarm.Html.Css.Selectors;

internal static class PseudoElements
{
    /// <summary>Stands for any pseudo-element that cannot appear in a story.</summary>
    public const string NeverShown = "";

    private const string Shown =
        "before after marker first-line first-letter details-content placeholder "
        + "-webkit-progress-bar -webkit-progress-value";

    private const string Interactive = """
        -webkit-* selection backdrop change file-selector-button target-text search-text spelling-error grammar-error highlight part
        slotted view-transition* picker* checkmark column scroll-*
        """;

    /// <summary>
    /// Reads the tokens after a colon, giving the pseudo-element's name and how many tokens it takes.
    /// </summary>
    public static (string Name, int Length)? Read(ReadOnlySpan<CssToken> tokens) =>
        tokens switch
        {
            [
                { Kind: CssTokenKind.Ident, Name: "before" or "after" or "first-line" or "first-letter" } old,
                ..,
            ] => (old.Name, 1),
            [{ Text: ":" }, { Kind: CssTokenKind.Ident or CssTokenKind.Function, Name: var name }, ..] => name
            == "-webkit-input-placeholder"
                ? ("placeholder", 2)
            : NamePatterns.Match(Shown, name) ? (name, 2)
            : NamePatterns.Match(Interactive, name) ? (NeverShown, 2)
            : null,
            _ => null,
        };
}
