using FrameFarm.Html.Collections;

namespace FrameFarm.Html.Style;

/// <param name="IsGeneric">An unquoted keyword such as <c>serif</c>, in lower case.</param>
internal readonly record struct FontFamily(string Name, bool IsGeneric);

/// <summary>An OpenType feature or a variation axis, by its four-letter tag.</summary>
internal readonly record struct FontSetting(string Tag, float Value);

internal enum FontSlant : byte
{
    Normal,
    Italic,
    Oblique,
}

/// <summary>All that chooses a font and the glyphs that it gives.</summary>
internal sealed record FontStyle
{
    /// <summary>Empty for the default family.</summary>
    public ValueList<FontFamily> Families { get; init; }

    /// <summary>In pixels. The initial size is <c>medium</c>.</summary>
    public float Size { get; init; } = 16;

    /// <summary>From 1 to 1000, where <c>normal</c> is 400.</summary>
    public float Weight { get; init; } = 400;

    public FontSlant Slant { get; init; }

    /// <summary>In percent.</summary>
    public float Stretch { get; init; } = 100;

    /// <summary>
    /// From <c>font-kerning</c>, then <c>font-variant-*</c>, then <c>font-feature-settings</c>; a later entry
    /// wins.
    /// </summary>
    public ValueList<FontSetting> Features { get; init; }

    public ValueList<FontSetting> Variations { get; init; }

    public bool SizesOptically { get; init; } = true;

    public bool SynthesizesBold { get; init; } = true;

    public bool SynthesizesItalic { get; init; } = true;

    /// <summary>From the nearest <c>lang</c> attribute.</summary>
    public string? Language { get; init; }
}

/// <summary>
/// A <c>@font-face</c> rule. A null range was not given, and means whatever the file offers.
/// </summary>
/// <param name="Urls">Resolved, in order of preference.</param>
/// <param name="LocalNames">The <c>local()</c> sources.</param>
internal sealed record FontFaceRule(
    string Family,
    ValueList<string> Urls,
    ValueList<string> LocalNames,
    string Place
)
{
    public (float Min, float Max)? Weight { get; init; }

    public (float Min, float Max)? Stretch { get; init; }

    public FontSlant Slant { get; init; }

    /// <summary>Empty for every character.</summary>
    public ValueList<(int First, int Last)> UnicodeRanges { get; init; }
}
