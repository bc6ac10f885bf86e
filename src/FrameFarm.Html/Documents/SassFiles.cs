namespace FrameFarm.Html.Documents;

/// <summary>
/// A page reads a Sass file's compiled CSS under a name of its own, which no URL resolves to.
/// </summary>
internal static class SassFiles
{
    private const string Prefix = "compiled-sass:";

    /// <summary>
    /// The name to read a style sheet by. It is the URL itself for CSS, for a file that is missing, and in a
    /// bundle that holds only the source, as one from an earlier release does.
    /// </summary>
    public static string NameOfSheet(this IResourceSource files, string url) =>
        IsSass(url) && files.Read(Prefix + url) is not null ? Prefix + url : url;

    /// <summary>The URL of the Sass file, or null if the name is not that of compiled CSS.</summary>
    public static string? SourceOf(string name) =>
        name.StartsWith(Prefix, StringComparison.Ordinal) && IsSass(name) ? name[Prefix.Length..] : null;

    private static bool IsSass(string url) =>
        !url.StartsWith("data:", StringComparison.OrdinalIgnoreCase)
        && Path.GetExtension(url.Split('?')[0]).ToUpperInvariant() is ".SCSS" or ".SASS";
}
