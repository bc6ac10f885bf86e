using FrameFarm.Html.Collections;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Fonts;

/// <summary>
/// Makes a typeface into the font that a style asks for: its size, axes and synthetic styles.
/// </summary>
internal sealed class FontMaker
{
    private const int MostFonts = 1024;
    private const int MostVariations = 128;
    private const float LargestSize = 10_000;
    private const float Bold = 600;
    private const float ObliqueAngle = -14;

    private readonly Dictionary<FontKey, Font> _fonts = [];
    private readonly Dictionary<(Typeface, ValueList<float>), SKTypeface> _variations = [];

    /// <param name="rule">
    /// The rule that brought the typeface, if one did. What it says of the face counts for more than the
    /// file.
    /// </param>
    public Font Make(Typeface typeface, FontStyle style, FontFaceRule? rule = null)
    {
        var isBold =
            typeface.Skia.IsBold
            || (rule?.Weight is { } weights ? weights.Max >= Bold : typeface.HasAxis("wght"));
        var isSlanted =
            typeface.Skia.IsItalic
            || rule is { Slant: not FontSlant.Normal }
            || typeface.HasAxis("slnt")
            || typeface.HasAxis("ital");

        // Chromium keeps two decimals of a size.
        var size = MathF.Floor(Math.Clamp(style.Size, 0, LargestSize) * 100) / 100;

        // FreeType then keeps sixty-fourths of a pixel.
        size = MathF.Floor(size * 64) / 64;
        return Make(
            new FontKey(
                typeface,
                float.IsNaN(size) ? 0 : size,
                typeface.Axes.Length == 0
                    ? default
                    : new([.. typeface.Axes.Select(axis => Position(axis, style, rule))]),
                IsEmboldened: style is { Weight: >= Bold, SynthesizesBold: true }
                    && !isBold
                    && !typeface.IsColor,
                IsSkewed: style is { Slant: not FontSlant.Normal, SynthesizesItalic: true } && !isSlanted
            )
        );
    }

    public Font Make(FontKey key) =>
        _fonts.GetValueOrDefault(key) ?? _fonts.AddWithin(MostFonts, key, new Font(key, Varied(key)));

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
            value = setting.Tag == tag ? setting.Value : value;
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
            varied = _variations.AddWithin(
                MostVariations,
                (typeface, axes),
                typeface.Skia.Clone([.. position]) ?? typeface.Skia
            );
        }

        return varied;
    }
}
