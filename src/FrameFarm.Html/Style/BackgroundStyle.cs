using FrameFarm.Html.Collections;
using SkiaSharp;

namespace FrameFarm.Html.Style;

internal enum Repeat : byte
{
    Repeat,
    NoRepeat,
    Space,
    Round,
}

internal enum LayerFit : byte
{
    Explicit,
    Cover,
    Contain,
}

internal enum MaskComposite : byte
{
    Add,
    Subtract,
    Intersect,
    Exclude,
}

internal enum ObjectFit : byte
{
    Fill,
    Contain,
    Cover,
    None,
    ScaleDown,
}

/// <summary>One layer of a background or a mask, with its share of each list-valued property.</summary>
internal sealed record ImageLayer
{
    public CssImage? Image { get; init; }

    /// <summary>From the top left. A percentage is of the room that the image leaves.</summary>
    public LengthPair Position { get; init; } = new(Length.FromPercent(0), Length.FromPercent(0));

    public LayerFit Fit { get; init; }

    public LengthPair Size { get; init; } = new(Length.Auto, Length.Auto);

    public Repeat RepeatX { get; init; }

    public Repeat RepeatY { get; init; }

    public BoxArea Origin { get; init; } = BoxArea.Padding;

    public BoxArea Clip { get; init; }

    /// <summary><c>background-attachment: fixed</c>.</summary>
    public bool IsFixed { get; init; }

    public SKBlendMode Blend { get; init; } = SKBlendMode.SrcOver;

    public MaskComposite Composite { get; init; }

    /// <summary><c>mask-mode: luminance</c>.</summary>
    public bool MasksByLuminance { get; init; }

    /// <summary>
    /// <c>mask-mode: alpha</c>. With neither, a <c>mask</c> element goes by its <c>mask-type</c>.
    /// </summary>
    public bool MasksByAlpha { get; init; }

    /// <summary>
    /// The hash and id of a <c>mask</c> element: in the file that <see cref="Image"/> names, or else in the
    /// page.
    /// </summary>
    public string? MaskFragment { get; init; }
}

internal sealed record BackgroundStyle
{
    /// <summary>Null is <c>currentcolor</c>.</summary>
    public SKColor? Color { get; init; } = SKColors.Empty;

    /// <summary>Topmost first, and never empty: the last one's clip is also the colour's.</summary>
    public ValueList<ImageLayer> Layers { get; init; } = [new ImageLayer()];

    public ObjectFit ObjectFit { get; init; }

    public LengthPair ObjectPosition { get; init; } = LengthPair.Center;
}
