namespace FrameFarm.Html.Documents;

/// <summary>What a page is made from.</summary>
/// <param name="Html">A whole document. It is always laid out in standards mode.</param>
/// <param name="Name">What warnings call the document.</param>
internal sealed record PageSource(string Html, string Name, int Width, int Height)
{
    /// <summary>
    /// Author style sheets that come before those of the document's own style and link elements.
    /// </summary>
    public IReadOnlyList<StyleSheetSource> StyleSheets { get; init; } = [];
}

/// <param name="Name">What warnings call the sheet.</param>
/// <param name="Folder">
/// What its URLs are relative to: empty for the document's folder, or a path such as <c>css/</c>.
/// </param>
internal sealed record StyleSheetSource(string Text, string Name, string Folder = "");
