using SkiaSharp;

namespace FrameFarm.Html.Fonts;

/// <summary>Distances from the baseline in pixels, all positive, rounded as Chromium rounds them.</summary>
internal readonly record struct FontMetrics(float Ascent, float Descent, float LineGap, float XHeight, float ZeroWidth);

/// <summary>One face at one size, with its variations and synthetic styles. A page has one object for each, compared by reference.</summary>
internal sealed class Font(SKFont skia, FontMetrics metrics)
{
    /// <summary>Ready to draw with: hinting, sub-pixel positions, emboldening and skew are set.</summary>
    public SKFont Skia { get; } = skia;

    public FontMetrics Metrics { get; } = metrics;

    /// <summary>The glyphs bring their own colours, as emoji do.</summary>
    public bool IsColor { get; init; }
}
