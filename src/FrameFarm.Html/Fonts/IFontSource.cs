namespace FrameFarm.Html.Fonts;

/// <summary>What tells the faces of a family apart.</summary>
/// <param name="Stretch">In percent.</param>
internal readonly record struct FontTraits(float Weight, float Stretch, bool IsItalic)
{
    public static FontTraits Regular => new(400, 100, IsItalic: false);
}

/// <summary>One face of a font file.</summary>
/// <param name="Index">Which face, if the file is a collection.</param>
internal sealed record FontFile(ReadOnlyMemory<byte> Data, int Index = 0)
{
    /// <summary>The page names it by a URL, so a browser would check its tables first.</summary>
    public bool IsFromUrl { get; init; }
}

/// <summary>A character that none of the fonts named for it has.</summary>
/// <param name="Language">Chooses between Chinese, Japanese and Korean forms.</param>
/// <param name="IsEmoji">A picture in colour is preferred to a plain symbol.</param>
internal readonly record struct FallbackRequest(int Character, string? Language = null, bool IsEmoji = false);

/// <summary>
/// Where a page gets the fonts that it does not bring itself: the machine when a bundle is made, the bundle
/// after that.
/// </summary>
internal interface IFontSource
{
    /// <summary>
    /// The family's face that is nearest to these traits, or null if there is no such family.
    /// </summary>
    FontFile? Find(string family, FontTraits traits);

    /// <summary>A face that has the character, or null if none does.</summary>
    FontFile? FindFallback(FallbackRequest request);

    /// <summary>The file of hyphenation patterns for a language tag, or null if there is none.</summary>
    ReadOnlyMemory<byte>? FindHyphenation(string language);
}
