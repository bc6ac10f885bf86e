using System.Diagnostics.CodeAnalysis;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Identity;
using SkiaSharp;

namespace FrameFarm.Html.Fonts;

/// <summary>Distances from the baseline in pixels, all positive, rounded as Chromium rounds them.</summary>
internal readonly record struct FontMetrics(
    float Ascent,
    float Descent,
    float LineGap,
    float XHeight,
    float ZeroWidth
);

/// <summary>All that makes one font differ from another.</summary>
/// <param name="Axes">A value for each of the typeface's axes.</param>
internal readonly record struct FontKey(
    Typeface Typeface,
    float Size,
    ValueList<float> Axes,
    bool IsEmboldened,
    bool IsSkewed
);

/// <summary>
/// One face at one size, with its variations and synthetic styles. Fonts are compared by reference.
/// </summary>
[SuppressMessage(
    "Design",
    "CA1001",
    Justification = "Glyphs outlive the cache. The native objects are released by their finalizers."
)]
internal sealed class Font : IHasIdentity
{
    /// <summary>
    /// Chromium's lean for a font with no italic: one across for four up, or about 14 degrees.
    /// </summary>
    private const float SyntheticSkew = -0.25f;

    /// <summary>
    /// Chromium's guess at the x-height of a font that gives none, as a share of its ascent.
    /// </summary>
    private const float UsualXHeight = 0.56f;

    /// <param name="skia">The key's typeface, with its axes set.</param>
    public Font(FontKey key, SKTypeface skia)
    {
        Key = key;
        Skia = new SKFont(skia, key.Size, 1, key.IsSkewed ? SyntheticSkew : 0)
        {
            Edging = SKFontEdging.Antialias,
            Hinting = SKFontHinting.Slight,
            Subpixel = true,
            LinearMetrics = true,
            BaselineSnap = false,
            Embolden = key.IsEmboldened,
        };

        // HarfBuzz counts in integers. Large text takes a coarser unit, so that no advance overflows.
        ShapingUnit = key.Size < 1024 ? 1f / 65536 : 1f / 256;
        Shaping = new HarfBuzzSharp.Font(key.Typeface.Shaping);
        Shaping.SetScale((int)(key.Size / ShapingUnit), (int)(key.Size / ShapingUnit));
        if (!key.Axes.IsEmpty)
        {
            Shaping.SetVariationCoordsDesign(key.Axes.Span);
        }

        Metrics = Measure();
    }

    public FontKey Key { get; }

    public object Identity => Key;

    /// <summary>Ready to draw with: hinting, sub-pixel positions, emboldening and skew are set.</summary>
    public SKFont Skia { get; }

    public HarfBuzzSharp.Font Shaping { get; }

    /// <summary>What HarfBuzz's 1 is in pixels.</summary>
    public float ShapingUnit { get; }

    public FontMetrics Metrics { get; }

    public float CapHeight => Skia.Metrics.CapHeight is > 0 and var height ? height : Metrics.Ascent;

    /// <summary>The glyphs bring their own colours, as emoji do.</summary>
    public bool IsColor => Key.Typeface.IsColor;

    /// <summary>Null if the font lacks the character.</summary>
    public float? AdvanceOf(char character) =>
        Shaping.TryGetNominalGlyph(character, out var glyph)
            ? Shaping.GetHorizontalGlyphAdvance(glyph) * ShapingUnit
            : null;

    private static float Round(float value) => MathF.Round(value, MidpointRounding.AwayFromZero);

    private FontMetrics Measure()
    {
        if (Key.Size == 0)
        {
            return default;
        }

        var exact = Skia.Metrics;
        var ascent = Round(-exact.Ascent);
        var descent = Round(exact.Descent);
        var xHeight = exact.XHeight > 0 ? exact.XHeight : ascent * UsualXHeight;

        // Half an em is CSS's fallback for the ch unit.
        var zeroWidth = AdvanceOf('0') ?? Key.Size / 2;
        return new FontMetrics(ascent, descent, Round(exact.Leading), xHeight, zeroWidth);
    }
}
