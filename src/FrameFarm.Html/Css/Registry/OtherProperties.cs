using FrameFarm.Html.Css.Syntax;

namespace FrameFarm.Html.Css.Registry;

/// <summary>
/// The properties that Chromium knows and this engine does not. A <c>-webkit-</c> prefix makes no difference.
/// </summary>
internal static class OtherProperties
{
    /// <summary>
    /// They concern interaction, scrolling, print or speed, or they only tune a feature that has a warning of
    /// its own.
    /// </summary>
    public const string Harmless = """
        anchor-* animation-range* app-region box-align box-direction box-flex box-ordinal-group box-pack
        buffered-rendering caret* color-rendering cursor dynamic-range-limit font-smoothing
        font-synthesis-small-caps forced-color-adjust frame-sizing interactivity interest-* interpolate-size
        overflow-anchor overlay overscroll-* page page-* pointer-events position-try* position-visibility
        print-color-adjust reading-* scroll-* scrollbar-* shape-image-threshold size speak tap-highlight-color
        text-decorations-in-effect text-emphasis-color text-emphasis-position text-rendering text-size-adjust
        timeline-* touch-action trigger* user-drag user-modify user-select view-timeline* view-transition-*
        window-drag
        """;

    /// <summary>They would change the picture, unless set to a value that does nothing.</summary>
    public const string Unsupported = """
        animation-timeline animation-trigger* baseline-source border-shape color-interpolation
        column-break-after column-break-before column-height column-rule-break column-rule-inset*
        column-rule-visibility* column-wrap corner-* empty-cells flex-line-count font-language-override
        font-palette font-size-adjust font-variant-alternates font-variant-emoji image-orientation
        initial-letter line-break margin-trim mask-box-image* math-* object-view-box overflow-clip-margin
        perspective-origin-* position-anchor position-area row-rule* rtl-ordering ruby-overhang rule*
        text-autospace text-combine* text-emphasis text-emphasis-style text-fit text-justify text-orientation
        text-security text-spacing-trim text-underline-position transform-origin-*
        """;

    /// <summary>The values that leave most of the unsupported properties doing nothing.</summary>
    private const string IdleValues =
        "none normal auto initial unset inherit revert revert-layer mixed manual show "
        + "visible from-image replace srgb round 0 0px 1 100%";

    /// <summary>Values that are idle in most properties, but not in these.</summary>
    private const string ActiveValues = "ruby-overhang:none image-orientation:none text-justify:none";

    /// <summary>
    /// Standard or vendors' properties that Chromium ignores as well. Inkscape writes the last six.
    /// </summary>
    private const string Foreign = """
        -* mso-* behavior color-adjust enable-background font-smooth hanging-punctuation line-clamp
        mask-border* block-progression shape-inside shape-padding shape-subtract solid-color solid-opacity
        """;

    public static bool IsKnown(string name) =>
        IsHarmless(name) || NamePatterns.Match(Unsupported, Unprefixed(name));

    public static bool IsForeign(string name) => NamePatterns.Match(Foreign, name);

    public static bool ChangesPicture(string name, string value)
    {
        if (IsHarmless(name))
        {
            return false;
        }

        var standardName = Unprefixed(name);

        // An origin starts in the middle, so even zero moves it.
        if (NamePatterns.Match("transform-origin-* perspective-origin-*", standardName))
        {
            return true;
        }

        return !NamePatterns.Match(IdleValues, value)
            || NamePatterns.Match(ActiveValues, $"{standardName}:{value}");
    }

    private static bool IsHarmless(string name) => NamePatterns.Match(Harmless, Unprefixed(name));

    private static ReadOnlySpan<char> Unprefixed(string name) =>
        name.StartsWith("-webkit-", StringComparison.Ordinal) ? name.AsSpan("-webkit-".Length) : name;
}
