using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using static FrameFarm.Html.Css.Properties.ValueKind;

namespace FrameFarm.Html.Css.Properties.Groups;

internal static class TableProperties
{
    public static readonly PropertyGroup Group = new(StyleParts.Table, isInherited: true);

    private static readonly ValueKind Spacing = InPixels(reader =>
        reader.Pixels(min: 0) is { } pixels ? MathF.Floor(pixels + 0.01f) : null
    );

    public static readonly Longhand Collapse = Group.Add(
        "border-collapse",
        "separate",
        Flag("separate collapse")
    );
    public static readonly Longhand SpacingX = Group.Add("-webkit-border-horizontal-spacing", "0px", Spacing);
    public static readonly Longhand SpacingY = Group.Add("-webkit-border-vertical-spacing", "0px", Spacing);
    public static readonly Longhand CaptionSide = Group.Add("caption-side", "top", Flag("top bottom"));

    public static TableStyle Assemble(PropertyValues values) =>
        new()
        {
            CollapsesBorders = values.Get<bool>(Collapse),
            SpacingX = values.Get<float>(SpacingX),
            SpacingY = values.Get<float>(SpacingY),
            HasCaptionBelow = values.Get<bool>(CaptionSide),
        };
}
