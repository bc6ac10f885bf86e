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
    private const string Emoji = "Noto Color Emoji";

    /// <summary>
    /// The start of CJK Radicals Supplement, the first of Unicode's run of East Asian blocks.
    /// </summary>
    private const int FirstEastAsian = 0x2E80;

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
            (true, "monospace") => "DejaVu Sans Mono",
            (_, "courier" or "courier new") => Mono,
            (_, "system-ui") => System,
            (true, _) or (_, "-apple-system" or "blinkmacsystemfont") => null,
            (_, "emoji" or "math" or "ui-serif" or "ui-sans-serif" or "ui-monospace" or "ui-rounded") => null,
            _ => family.Name,
        };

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
