using FrameFarm.Html.Style;

namespace FrameFarm.Html.Fonts;

/// <summary>
/// Which installed families stand for which names. It is the same on every machine, whatever fontconfig
/// prefers.
/// </summary>
internal static class FamilyNames
{
    public const string Default = Serif;

    private const string Serif = "Liberation Serif";
    private const string Sans = "Liberation Sans";
    private const string Mono = "Liberation Mono";
    private const string System = "DejaVu Sans";
    private const string SystemMono = "DejaVu Sans Mono";
    private const string Emoji = "Noto Color Emoji";

    /// <summary>
    /// The start of CJK Radicals Supplement, the first of Unicode's run of East Asian blocks.
    /// </summary>
    private const int FirstEastAsian = 0x2E80;

    // csharpier-ignore
    private static readonly string[] SystemKeywords =
    [
        "system-ui", "-apple-system", "BlinkMacSystemFont", "ui-serif", "ui-sans-serif", "ui-monospace",
        "ui-rounded",
    ];

    /// <summary>Fonts that come with macOS or Windows, and that a story cannot bring.</summary>
    // csharpier-ignore
    private static readonly string[] SystemFamilies =
    [
        "SF Pro", "SF Pro Text", "SF Pro Display", "SF Mono", "SFMono-Regular", "Menlo", "Monaco",
        "Helvetica Neue", "Helvetica", "Lucida Grande", "Geneva", "Segoe UI", "Tahoma", "Verdana", "Arial",
        "Consolas", "Lucida Console", "Courier New", "Courier", "Georgia", "Cambria", "Times New Roman", "Times",
    ];

    /// <summary>Reads one name of a <c>font-family</c> list.</summary>
    public static FontFamily Parse(string name)
    {
        var keyword = name.ToLowerInvariant();
        if (keyword is "serif" or "sans-serif" or "monospace" or "cursive" or "fantasy")
        {
            return new FontFamily(keyword, IsGeneric: true);
        }

        return new FontFamily(name.Trim('"', '\''), IsGeneric: false);
    }

    /// <summary>
    /// The installed family to look for, or null for a name that only means something on another system.
    /// </summary>
    public static string? Installed(FontFamily family) =>
        (family.IsGeneric, family.Name.ToLowerInvariant()) switch
        {
            (true, "serif" or "cursive" or "fantasy") or (_, "times" or "times new roman") => Serif,
            (true, "sans-serif") or (_, "arial" or "helvetica") => Sans,
            (true, "monospace") => SystemMono,
            (_, "courier" or "courier new") => Mono,
            (_, "system-ui") => System,
            (true, _) or (_, "emoji" or "math") => null,
            _ => IsSystemKeyword(family) ? null : family.Name,
        };

    /// <summary>
    /// The installed families that may serve for a name, of which the first that is there does. A generic
    /// name asks only for a kind of font, so it has others of that kind to fall back on.
    /// </summary>
    public static string[] Choices(FontFamily family)
    {
        var isKind = family.IsGeneric || IsSystemKeyword(family);
        return (isKind, Installed(family)) switch
        {
            (_, null) => [],
            (true, Serif) => [Serif, "DejaVu Serif", "Noto Serif"],
            (true, Sans) => [Sans, System, "Noto Sans"],
            (true, System) => [System, Sans, "Noto Sans"],
            (true, SystemMono) => [SystemMono, Mono, "Noto Sans Mono"],
            (_, var name) => [name],
        };
    }

    /// <summary>
    /// Where a list starts to name the fonts of one system after another, of which most are meant to be
    /// missing. It is the length of the list if that never happens.
    /// </summary>
    public static int StartOfSystemStack(ReadOnlySpan<FontFamily> families)
    {
        for (var i = 0; i < families.Length; i++)
        {
            var hasAlternative = i + 1 < families.Length && BelongsToASystem(families[i + 1]);
            if (IsSystemKeyword(families[i]) || (hasAlternative && BelongsToASystem(families[i])))
            {
                return i;
            }
        }

        return families.Length;
    }

    /// <summary>
    /// The font with the same metrics that macOS and Windows have in place of a Liberation one.
    /// </summary>
    public static string? Twin(string family) =>
        family switch
        {
            Serif => "Times New Roman",
            Sans => "Arial",
            Mono => "Courier New",
            _ => null,
        };

    /// <summary>The families to try first for a character that the text's own fonts lack.</summary>
    public static string[] Fallbacks(FallbackRequest request)
    {
        if (request.IsEmoji)
        {
            return [Emoji, System];
        }

        if (request.Character < FirstEastAsian)
        {
            return [System];
        }

        var subtags = request.Language?.ToLowerInvariant().Split('-') ?? [];
        return [System, $"Noto Sans CJK {Region(subtags)}"];
    }

    private static bool IsSystemKeyword(FontFamily family) =>
        SystemKeywords.Contains(family.Name, StringComparer.OrdinalIgnoreCase);

    private static bool BelongsToASystem(FontFamily family) =>
        IsSystemKeyword(family) || SystemFamilies.Contains(family.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// Han characters share their codes but not their forms, so Noto has a family for each region.
    /// </summary>
    private static string Region(string[] language) =>
        language switch
        {
            ["ko", ..] => "KR",
            ["zh", .., "hk" or "mo"] => "HK",
            ["zh", "hant" or "tw", ..] => "TC",
            ["zh", ..] => "SC",
            _ => "JP",
        };
}
