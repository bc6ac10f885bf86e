using SkiaSharp;

namespace FrameFarm.Html.Style;

[Flags]
internal enum DecorationLines : byte
{
    None = 0,
    Underline = 1,
    Overline = 2,
    LineThrough = 4,
}

internal enum DecorationPattern : byte
{
    Solid,
    Double,
    Dotted,
    Dashed,
    Wavy,
}

/// <summary>An element's own <c>text-decoration</c>. Paint carries it down to the text inside.</summary>
internal sealed record DecorationStyle
{
    public DecorationLines Lines { get; init; }

    public DecorationPattern Pattern { get; init; }

    /// <summary>Null is <c>currentcolor</c>.</summary>
    public SKColor? Color { get; init; }

    /// <summary>Null is <c>auto</c>.</summary>
    public float? Thickness { get; init; }
}
