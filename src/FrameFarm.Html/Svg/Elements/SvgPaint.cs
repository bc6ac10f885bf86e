using SkiaSharp;

namespace FrameFarm.Html.Svg.Elements;

/// <summary>What <c>paint-order</c> puts in order.</summary>
internal enum PaintPart : byte
{
    Fill,
    Stroke,
    Markers,
}

/// <summary>The marked shape or the <c>use</c> element that lends its gradient or pattern.</summary>
/// <param name="Matrix">From its user units to the outer viewport.</param>
internal sealed record PaintOwner(SKRect Box, SKMatrix Matrix);

/// <summary>A value of <c>fill</c> or <c>stroke</c>. The default is <c>none</c>.</summary>
/// <param name="Server">A gradient or pattern, for which the colour stands in if it is missing.</param>
internal readonly record struct SvgPaint(SKColor? Color, bool IsCurrentColor = false, string? Server = null)
{
    /// <summary>Set where the server comes by way of <c>context-fill</c> or <c>context-stroke</c>.</summary>
    public PaintOwner? Owner { get; init; }

    public SvgPaint LentBy(PaintOwner owner) => Server is null ? this : this with { Owner = Owner ?? owner };
}
