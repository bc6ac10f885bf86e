using FrameFarm.Html.Collections;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Fonts;

/// <summary>
/// Makes a typeface into the font that a style asks for: its size, axes and synthetic styles.
/// </summary>
internal sealed class FontMaker
{
    // An animated size or axis makes a new font for each frame, so the caches have bounds.
    private const int MostFonts = 1024;
    private const int MostVariations = 128;

    /// <summary>Chromium draws no text larger than this.</summary>
    private const float LargestSize = 10_000;

    /// <summary>The least weight that Chromium takes for bold.</summary>
    private const float Bold = 600;

    /// <summary>
    /// CSS's default of 14 degrees. The <c>slnt</c> axis counts anticlockwise, so it is negative.
    /// </summary>
    private const float ObliqueAngle = -14;

    private readonly Dictionary<FontKey, Font> _fonts = [];
    private readonly Dictionary<(Typeface, ValueList<float>), SKTypeface> _variations = [];

    /// <param name="rule">
    /// The rule that brought the typeface, if one did. What it says of the face counts for more than the
    /// file.
    /// </param>
    public Font Make(Typeface typeface, FontStyle style, FontFaceRule? rule = null)
    {
        var wantsBold = style is { Weight: >= Bold, SynthesizesBold: true };
        var wantsSlant = style is { Slant: not FontSlant.Normal, SynthesizesItalic: true };
        var key = new FontKey(
            typeface,
            Quantize(style.Size),
            Positions(typeface, style, rule),
            IsEmboldened: wantsBold && !OffersBold(typeface, rule) && !typeface.IsColor,
            IsSkewed: wantsSlant && !OffersSlant(typeface, rule)
        );
        return Make(key);
    }

    public Font Make(FontKey key) =>
        _fonts.GetValueOrDefault(key) ?? _fonts.AddWithin(MostFonts, key, new Font(key, Varied(key)));

    private static bool OffersBold(Typeface typeface, FontFaceRule? rule)
    {
        if (typeface.Skia.IsBold)
        {
            return true;
        }

        return rule?.Weight is { } weights ? weights.Max >= Bold : typeface.HasAxis("wght");
    }

    private static bool OffersSlant(Typeface typeface, FontFaceRule? rule) =>
        typeface.Skia.IsItalic
        || rule is { Slant: not FontSlant.Normal }
        || typeface.HasAxis("slnt")
        || typeface.HasAxis("ital");

    private static float Quantize(float size)
    {
        // Chromium keeps two decimals of a size.
        size = MathF.Floor(Math.Clamp(size, 0, LargestSize) * 100) / 100;

        // FreeType then keeps sixty-fourths of a pixel.
        size = MathF.Floor(size * 64) / 64;
        return float.IsNaN(size) ? 0 : size;
    }

    private static ValueList<float> Positions(Typeface typeface, FontStyle style, FontFaceRule? rule) =>
        typeface.Axes.Length == 0
            ? default
            : new([.. typeface.Axes.Select(axis => Position(axis, style, rule))]);

    /// <summary>
    /// The style sets OpenType's five registered axes, and <c>font-variation-settings</c> overrides any axis.
    /// </summary>
    private static float Position(SKFontVariationAxis axis, FontStyle style, FontFaceRule? rule)
    {
        var tag = axis.Tag.ToString();
        var value = tag switch
        {
            "wght" => Within(style.Weight, rule?.Weight),
            "wdth" => Within(style.Stretch, rule?.Stretch),
            "opsz" when style.SizesOptically => style.Size,
            "slnt" when style.Slant != FontSlant.Normal => ObliqueAngle,
            "ital" when style.Slant != FontSlant.Normal => 1,
            _ => axis.Default,
        };
        foreach (var setting in style.Variations)
        {
            if (setting.Tag == tag)
            {
                value = setting.Value;
            }
        }

        return Within(value, (axis.Min, axis.Max));
    }

    private static float Within(float value, (float Min, float Max)? range) =>
        range is var (min, max) ? Math.Max(min, Math.Min(max, value)) : value;

    private SKTypeface Varied(FontKey key)
    {
        var typeface = key.Typeface;
        var axes = key.Axes;
        if (axes.IsEmpty)
        {
            return typeface.Skia;
        }

        if (!_variations.TryGetValue((typeface, axes), out var varied))
        {
            var position = typeface.Axes.Select(
                (axis, i) => new SKFontVariationPositionCoordinate { Axis = axis.Tag, Value = axes[i] }
            );
            varied = typeface.Skia.Clone([.. position]) ?? typeface.Skia;
            _variations.AddWithin(MostVariations, (typeface, axes), varied);
        }

        return varied;
    }
}
