using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using static FrameFarm.Html.Css.Properties.ValueKind;

namespace FrameFarm.Html.Css.Properties.Groups;

/// <summary>The properties of CSS Flexible Box Layout 1.</summary>
internal static class FlexProperties
{
    public static readonly PropertyGroup Group = new(StyleParts.Flex);

    public static readonly Longhand Direction = Group.Add(
        "flex-direction",
        "row",
        Choice(typeof(FlexDirection), "row row-reverse column column-reverse")
    );

    public static readonly Longhand Wrap = Group.Add(
        "flex-wrap",
        "nowrap",
        Choice(typeof(FlexWrap), "nowrap wrap wrap-reverse")
    );

    public static readonly Longhand Grow = Group.Add("flex-grow", "0", PositiveNumber);
    public static readonly Longhand Shrink = Group.Add("flex-shrink", "1", PositiveNumber);
    public static readonly Longhand Basis = Group.Add("flex-basis", "auto", new(ReadBasis));

    public static FlexStyle Assemble(PropertyValues values) =>
        new()
        {
            Direction = values.Get<FlexDirection>(Direction),
            Wrap = values.Get<FlexWrap>(Wrap),
            Grow = values.Get<float>(Grow),
            Shrink = values.Get(Shrink, 1f),
            Basis = values.Get(Basis, Length.Auto),
        };

    private static object? ReadBasis(ValueReader reader) =>
        reader.Take("content") ? new Length(LengthKind.Content) : BoxProperties.ReadSize(reader);
}
