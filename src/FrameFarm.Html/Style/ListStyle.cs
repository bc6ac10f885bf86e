namespace FrameFarm.Html.Style;

internal sealed record ListStyle
{
    /// <summary>The name of a counter style, or <c>none</c>.</summary>
    public string Type { get; init; } = "disc";

    /// <summary>Set when <c>list-style-type</c> is a string.</summary>
    public string? Text { get; init; }

    public CssImage? Image { get; init; }

    public bool IsInside { get; init; }
}
