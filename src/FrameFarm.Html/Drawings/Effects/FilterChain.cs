using FrameFarm.Html.Collections;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Drawings.Effects;

/// <summary>
/// CSS filter functions as Skia image filters. The matrices and their coefficients are those of
/// https://www.w3.org/TR/filter-effects-1/#ShorthandEquivalents
/// </summary>
internal static class FilterChain
{
    /// <summary>
    /// A Gaussian blur leaves nothing visible further away than this many standard deviations.
    /// </summary>
    public const float BlurReach = 3;

    // Mixes of red, green and blue, with a row for each channel of the result. The specification gives the
    // weights of luminance to four places for grayscale(), and to three for saturate() and hue-rotate().
    // csharpier-ignore-start
    private static ReadOnlySpan<float> Gray =>
    [
        0.2126f, 0.7152f, 0.0722f,
        0.2126f, 0.7152f, 0.0722f,
        0.2126f, 0.7152f, 0.0722f,
    ];

    private static ReadOnlySpan<float> Sepia =>
    [
        0.393f, 0.769f, 0.189f,
        0.349f, 0.686f, 0.168f,
        0.272f, 0.534f, 0.131f,
    ];

    private static ReadOnlySpan<float> Luma =>
    [
        0.213f, 0.715f, 0.072f,
        0.213f, 0.715f, 0.072f,
        0.213f, 0.715f, 0.072f,
    ];

    /// <summary>The part of a hue rotation that goes with the sine of its angle.</summary>
    private static ReadOnlySpan<float> HueSine =>
    [
        -0.213f, -0.715f,  0.928f,
         0.143f,  0.140f, -0.283f,
        -0.787f,  0.715f,  0.072f,
    ];
    // csharpier-ignore-end

    /// <summary>The bounds of what the filters make of content within these.</summary>
    public static SKRect Spread(SKRect bounds, ValueList<Filter> filters)
    {
        foreach (var (kind, amount, shadow) in filters)
        {
            if (kind == FilterKind.Blur)
            {
                bounds = bounds.Grown(BlurReach * amount);
            }
            else if (kind == FilterKind.DropShadow)
            {
                var cast = bounds.Moved(new SKPoint(shadow.X, shadow.Y));
                bounds = bounds.Joined(cast.Grown(BlurReach * shadow.Blur));
            }
        }

        return bounds;
    }

    /// <summary>
    /// Takes ownership of <paramref name="input"/>; null stands for the unfiltered source, both ways.
    /// </summary>
    public static SKImageFilter? Create(
        ValueList<Filter> filters,
        SKColor currentColor,
        SKImageFilter? input = null
    )
    {
        foreach (var filter in filters)
        {
            // Skia hands the input back for a filter that does nothing.
            var output = Append(filter, currentColor, input);
            if (output != input)
            {
                input?.Dispose();
                input = output;
            }
        }

        return input;
    }

    private static SKImageFilter? Append(Filter filter, SKColor currentColor, SKImageFilter? input)
    {
        var (kind, amount, shadow) = filter;
        switch (kind)
        {
            case FilterKind.Blur:
                return amount > 0
                    ? SKImageFilter.CreateBlur(amount, amount, SKShaderTileMode.Decal, input)
                    : input;
            case FilterKind.DropShadow:
                // Unlike that of a box shadow, this length is the standard deviation itself.
                return SKImageFilter.CreateDropShadow(
                    shadow.X,
                    shadow.Y,
                    shadow.Blur,
                    shadow.Blur,
                    shadow.Color ?? currentColor,
                    input
                );
            default:
                using (var colors = SKColorFilter.CreateColorMatrix(ColorMatrix(kind, amount)))
                {
                    return SKImageFilter.CreateColorFilter(colors, input);
                }
        }
    }

    /// <summary>A row each for red, green, blue and alpha, of four factors and an offset.</summary>
    public static float[] ColorMatrix(FilterKind kind, float amount)
    {
        // Some functions go no further than 100%.
        var share = Math.Min(amount, 1);
        return kind switch
        {
            FilterKind.Brightness => Linear(amount, 0),
            FilterKind.Contrast => Linear(amount, (1 - amount) / 2),
            FilterKind.Invert => Linear(1 - (2 * share), share),
            FilterKind.Opacity => Linear(1, 0, share),
            FilterKind.Grayscale => Towards(Gray, share),
            FilterKind.Sepia => Towards(Sepia, share),
            FilterKind.Saturate => Towards(Luma, 1 - amount),
            _ => HueRotation(float.DegreesToRadians(amount)),
        };
    }

    // csharpier-ignore
    private static float[] Linear(float slope, float intercept, float alpha = 1) =>
    [
        slope, 0,     0,     0,     intercept,
        0,     slope, 0,     0,     intercept,
        0,     0,     slope, 0,     intercept,
        0,     0,     0,     alpha, 0,
    ];

    /// <summary>
    /// The matrix that is this share of the way from the identity to a 3x3 mix of red, green and blue.
    /// </summary>
    private static float[] Towards(ReadOnlySpan<float> mix, float share) =>
        Add(Linear(1 - share, 0), mix, share);

    private static float[] HueRotation(float radians)
    {
        var cosinePart = Towards(Luma, 1 - MathF.Cos(radians));
        return Add(cosinePart, HueSine, MathF.Sin(radians));
    }

    /// <summary>Adds a 3x3 mix to the top left of a matrix, whose rows are five long.</summary>
    private static float[] Add(float[] matrix, ReadOnlySpan<float> mix, float weight)
    {
        for (var i = 0; i < mix.Length; i++)
        {
            var (row, column) = Math.DivRem(i, 3);
            matrix[(row * 5) + column] += mix[i] * weight;
        }

        return matrix;
    }
}
