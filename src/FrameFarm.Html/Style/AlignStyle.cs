namespace FrameFarm.Html.Style;

internal enum AlignKeyword : byte
{
    Normal,
    Auto,
    Stretch,
    Start,
    End,
    FlexStart,
    FlexEnd,
    SelfStart,
    SelfEnd,
    Center,
    Left,
    Right,
    Baseline,
    LastBaseline,
    SpaceBetween,
    SpaceAround,
    SpaceEvenly,
}

internal enum AlignSafety : byte
{
    Default,
    Safe,
    Unsafe,
}

internal readonly record struct Alignment(AlignKeyword Keyword, AlignSafety Safety = AlignSafety.Default);

/// <summary>Box alignment, which flex and grid layout share.</summary>
internal sealed record AlignStyle
{
    public Alignment JustifyContent { get; init; }

    public Alignment AlignContent { get; init; }

    public Alignment JustifyItems { get; init; }

    public Alignment AlignItems { get; init; }

    public Alignment JustifySelf { get; init; } = new(AlignKeyword.Auto);

    public Alignment AlignSelf { get; init; } = new(AlignKeyword.Auto);

    public Length RowGap { get; init; } = Length.Auto;

    public Length ColumnGap { get; init; } = Length.Auto;

    public int Order { get; init; }
}
