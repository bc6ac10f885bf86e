using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using static FrameFarm.Html.Css.Properties.ValueKind;

namespace FrameFarm.Html.Css.Properties.Groups;

/// <summary>The inherited properties of tables.</summary>
internal static class TableProperties
{
    /// <summary>Keeps a length that is whole but for rounding error from losing a pixel.</summary>
    private const float Nudge = 0.01f;

    public static readonly PropertyGroup Group = new(StyleParts.Table, isInherited: true);

    /// <summary>Chromium keeps the spacing in whole pixels.</summary>
    private static readonly ValueKind Spacing = InPixels(reader =>
        reader.Pixels(min: 0) is { } pixels ? MathF.Floor(pixels + Nudge) : null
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
