using FrameFarm.Html.Colors;
using SkiaSharp;

namespace FrameFarm.Html.Style;

/// <param name="Color">Null is <c>currentcolor</c>.</param>
/// <param name="Blur">The blur radius, which is twice the standard deviation.</param>
internal readonly record struct Shadow(
    float X,
    float Y,
    float Blur,
    float Spread,
    SKColor? Color,
    bool Inset = false
)
{
    /// <summary>The colour before it was clipped, unless it is a legacy one.</summary>
    public ModernColor? Modern { get; init; }

    public CssColor? Exact => Modern?.Exact ?? Color;

    /// <param name="color">Null for <c>currentcolor</c>.</param>
    public Shadow WithColor(CssColor? color) =>
        this with
        {
            Color = color?.ToSkia(),
            Modern = color is { } exact ? ModernColor.Of(exact) : null,
        };
}

internal enum FilterKind : byte
{
    Blur,
    Brightness,
    Contrast,
    DropShadow,
    Grayscale,
    HueRotate,
    Invert,
    Opacity,
    Saturate,
    Sepia,
}

/// <param name="Amount">Pixels for a blur, degrees for a hue rotation, else a factor where 1 is 100%.</param>
/// <param name="Shadow">
/// For a drop shadow, whose third length is a standard deviation and is kept as written.
/// </param>
internal readonly record struct Filter(FilterKind Kind, float Amount, Shadow Shadow = default);
