namespace FrameFarm.Html.Style;

internal enum FlexDirection : byte
{
    Row,
    RowReverse,
    Column,
    ColumnReverse,
}

internal enum FlexWrap : byte
{
    Nowrap,
    Wrap,
    WrapReverse,
}

internal sealed record FlexStyle
{
    public FlexDirection Direction { get; init; }

    public FlexWrap Wrap { get; init; }

    public float Grow { get; init; }

    public float Shrink { get; init; } = 1;

    public Length Basis { get; init; } = Length.Auto;
}
