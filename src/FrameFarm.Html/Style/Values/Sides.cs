namespace FrameFarm.Html.Style;

internal enum Side : byte
{
    Top,
    Right,
    Bottom,
    Left,
}

internal readonly record struct Sides<T>(T Top, T Right, T Bottom, T Left)
{
    public Sides(T all)
        : this(all, all, all, all) { }

    public T this[Side side] =>
        side switch
        {
            Side.Top => Top,
            Side.Right => Right,
            Side.Bottom => Bottom,
            _ => Left,
        };

    public Sides<T> With(Side side, T value) =>
        side switch
        {
            Side.Top => this with { Top = value },
            Side.Right => this with { Right = value },
            Side.Bottom => this with { Bottom = value },
            _ => this with { Left = value },
        };
}

internal readonly record struct CornerRadii(
    LengthPair TopLeft,
    LengthPair TopRight,
    LengthPair BottomRight,
    LengthPair BottomLeft
);
