using FrameFarm.Html.Editing;
using FrameFarm.Playback.Clips;

namespace FrameFarm.Playback.Elements;

internal static class FileEdits
{
    private static readonly HashSet<string> ShowOtherText =
    [
        "display",
        "visibility",
        "all",
        "content",
        "quotes",
        "direction",
        "text-transform",
        "text-overflow",
        "text-emphasis",
        "font",
    ];

    /// <summary>
    /// Whether an edit can show an image, or text in another font, that the page did not show without it.
    /// </summary>
    public static bool CanBringFiles(this Edit edit) =>
        edit.Kind switch
        {
            EditKind.Attribute or EditKind.NoAttribute => edit.Name != ClipLibrary.TimeAttribute,
            EditKind.Html or EditKind.Children => true,
            EditKind.Style => CanBringFonts(edit.Name) || CanNameFile(edit.Value),
            _ => false,
        };

    private static bool CanBringFonts(string property) =>
        ShowOtherText.Contains(property)
        || property.StartsWith("--", StringComparison.Ordinal)
        || property.StartsWith("list-style", StringComparison.Ordinal)
        || (property.StartsWith("font-", StringComparison.Ordinal) && property != "font-size");

    private static bool CanNameFile(string value) =>
        value.Contains("url(", StringComparison.OrdinalIgnoreCase)
        || value.Contains("image-set(", StringComparison.OrdinalIgnoreCase)
        || value.Contains("var(", StringComparison.OrdinalIgnoreCase);
}
