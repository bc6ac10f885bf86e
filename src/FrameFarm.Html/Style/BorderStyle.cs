using FrameFarm.Html.Collections;
using SkiaSharp;

namespace FrameFarm.Html.Style;

/// <summary>
/// In the order in which collapsed table borders of one width win over each other, but for
/// <see cref="Hidden"/>.
/// </summary>
internal enum LineStyle : byte
{
    None,
    Hidden,
    Inset,
    Groove,
    Outset,
    Ridge,
    Dotted,
    Dashed,
    Solid,
    Double,
}

/// <param name="Width">Snapped to whole pixels, but kept whatever the style.</param>
/// <param name="Color">Null is <c>currentcolor</c>.</param>
internal readonly record struct BorderLine(float Width, LineStyle Style, SKColor? Color)
{
    /// <summary>The initial width is <c>medium</c>, which is 3 pixels.</summary>
    public static BorderLine Initial => new(3, LineStyle.None, null);

    public float UsedWidth => Style > LineStyle.Hidden ? Width : 0;

    public bool IsHidden => Style == LineStyle.Hidden;
}

internal sealed record BorderStyle
{
    public Sides<BorderLine> Lines { get; init; } = new(BorderLine.Initial);

    public CornerRadii Radii { get; init; }

    public BorderImage? Image { get; init; }

    public BorderLine Outline { get; init; } = BorderLine.Initial;

    public BorderLine ColumnRule { get; init; } = BorderLine.Initial;

    public float OutlineOffset { get; init; }

    /// <summary>Topmost first.</summary>
    public ValueList<Shadow> Shadows { get; init; }

    /// <summary><c>box-decoration-break: clone</c>.</summary>
    public bool ClonesOnBreak { get; init; }

    public Sides<float> Widths =>
        new(Lines.Top.UsedWidth, Lines.Right.UsedWidth, Lines.Bottom.UsedWidth, Lines.Left.UsedWidth);

    private Sides<bool> Hidden =>
        new(Lines.Top.IsHidden, Lines.Right.IsHidden, Lines.Bottom.IsHidden, Lines.Left.IsHidden);

    /// <summary>
    /// A hidden border has no more width than none, but it also takes away those that it collapses with.
    /// </summary>
    public bool TakesSameRoomAs(BorderStyle other) =>
        ReferenceEquals(this, other) || (Widths == other.Widths && Hidden == other.Hidden);
}
