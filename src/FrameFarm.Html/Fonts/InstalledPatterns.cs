namespace FrameFarm.Html.Fonts;

/// <summary>
/// The hyphenation patterns on this machine, in files such as <c>hyph_de_DE.dic</c>. Each language's have a
/// licence of their own, so they are installed as fonts are, and none come with FrameFarm.
/// </summary>
internal static class InstalledPatterns
{
    /// <summary>Those of Hunspell's variable <c>DICPATH</c>, and then the one that Linux packages use.</summary>
    private static string[] UsualFolders =>
        [
            .. Environment.GetEnvironmentVariable("DICPATH")?.Split(Path.PathSeparator) ?? [],
            "/usr/share/hyphen",
        ];

    /// <summary>Those of the language's own region, or else of the language at large, or of any region.</summary>
    public static byte[]? Read(string language, IReadOnlyList<string>? folders)
    {
        var files = (folders ?? UsualFolders)
            .Where(Directory.Exists)
            .SelectMany(folder => Directory.GetFiles(folder, "hyph_*.dic").Order(StringComparer.Ordinal))
            .Where(File.Exists)
            .ToList();
        var subtags = language.Split('-', '_');
        var prefix = $"hyph_{subtags[0]}";
        string[] starts = [$"{prefix}_{subtags[^1]}.", $"{prefix}.", $"{prefix}_"];
        var found = starts.Select(start => files.Find(file => HasStart(file, start))).OfType<string>();
        return found.FirstOrDefault() is { } path ? File.ReadAllBytes(path) : null;
    }

    private static bool HasStart(string file, string start) =>
        Path.GetFileName(file).StartsWith(start, StringComparison.OrdinalIgnoreCase);
}
