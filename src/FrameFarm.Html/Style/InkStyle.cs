using FrameFarm.Html.Collections;
using SkiaSharp;

namespace FrameFarm.Html.Style;

/// <summary>
/// The inherited properties that change only how things are painted. A null colour is <c>currentcolor</c>.
/// </summary>
internal sealed record InkStyle
{
    public SKColor Color { get; init; } = SKColors.Black;

    public bool IsVisible { get; init; } = true;

    public SKColor? TextFill { get; init; }

    public SKColor? TextStroke { get; init; }

    public float TextStrokeWidth { get; init; }

    /// <summary><c>paint-order</c> puts the stroke before the fill.</summary>
    public bool StrokesFirst { get; init; }

    public ValueList<Shadow> TextShadows { get; init; }

    /// <summary>Null is <c>auto</c>.</summary>
    public float? UnderlineOffset { get; init; }

    /// <summary><c>text-decoration-skip-ink</c>.</summary>
    public bool SkipsInk { get; init; } = true;

    /// <summary><c>image-rendering: pixelated</c> or <c>crisp-edges</c>.</summary>
    public bool IsPixelated { get; init; }
}
