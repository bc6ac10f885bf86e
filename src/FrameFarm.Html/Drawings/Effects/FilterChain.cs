using FrameFarm.Html.Collections;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Drawings.Effects;

/// <summary>
/// CSS filter functions as Skia image filters, with the matrices of Filter Effects level 1.
/// </summary>
internal static class FilterChain
{
    /// <summary>
    /// A Gaussian blur leaves nothing visible further away than this many standard deviations.
    /// </summary>
    public const float BlurReach = 3;

    /// <summary>The bounds of what the filters make of content within these.</summary>
    public static SKRect Spread(SKRect bounds, ValueList<Filter> filters)
    {
        foreach (var (kind, amount, shadow) in filters)
        {
            bounds = kind switch
            {
                FilterKind.Blur => bounds.Grown(BlurReach * amount),
                FilterKind.DropShadow => bounds.Joined(
                    bounds.Moved(new SKPoint(shadow.X, shadow.Y)).Grown(BlurReach * shadow.Blur)
                ),
                _ => bounds,
            };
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

    public static float[] ColorMatrix(FilterKind kind, float amount)
    {
        var share = Math.Min(amount, 1);
        return kind switch
        {
            FilterKind.Brightness => Linear(amount, 0),
            FilterKind.Contrast => Linear(amount, (1 - amount) / 2),
            FilterKind.Invert => Linear(1 - (2 * share), share),
            FilterKind.Opacity => Linear(1, 0, share),
            FilterKind.Grayscale => Towards(
                [0.2126f, 0.7152f, 0.0722f, 0.2126f, 0.7152f, 0.0722f, 0.2126f, 0.7152f, 0.0722f],
                share
            ),
            FilterKind.Sepia => Towards(
                [0.393f, 0.769f, 0.189f, 0.349f, 0.686f, 0.168f, 0.272f, 0.534f, 0.131f],
                share
            ),
            FilterKind.Saturate => Towards(Luma, 1 - amount),
            _ => HueRotation(float.DegreesToRadians(amount)),
        };
    }

    private static ReadOnlySpan<float> Luma =>
        [0.213f, 0.715f, 0.072f, 0.213f, 0.715f, 0.072f, 0.213f, 0.715f, 0.072f];

    private static float[] Linear(float slope, float intercept, float alpha = 1) =>
        [slope, 0, 0, 0, intercept, 0, slope, 0, 0, intercept, 0, 0, slope, 0, intercept, 0, 0, 0, alpha, 0];

    /// <summary>
    /// The matrix that is this share of the way from the identity to a 3x3 mix of red, green and blue.
    /// </summary>
    private static float[] Towards(ReadOnlySpan<float> mix, float share) =>
        Add(Linear(1 - share, 0), mix, share);

    private static float[] HueRotation(float radians) =>
        Add(
            Towards(Luma, 1 - MathF.Cos(radians)),
            [-0.213f, -0.715f, 0.928f, 0.143f, 0.140f, -0.283f, -0.787f, 0.715f, 0.072f],
            MathF.Sin(radians)
        );

    private static float[] Add(float[] matrix, ReadOnlySpan<float> mix, float weight)
    {
        for (var i = 0; i < mix.Length; i++)
        {
            matrix[(i / 3 * 5) + (i % 3)] += mix[i] * weight;
        }

        return matrix;
    }
}
