using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Properties.Groups;

internal static class AlignProperties
{
    public static readonly PropertyGroup Group = new(StyleParts.Align);

    private static readonly Keywords Names = Keywords.InOrder(
        typeof(AlignKeyword),
        "normal auto stretch start end flex-start flex-end self-start self-end center left right baseline last "
            + "space-between space-around space-evenly"
    );

    private static readonly ValueKind Gap = new(reader =>
        reader.Keyword("normal") ?? (object?)reader.LengthOrPercent(min: 0)
    );

    public static readonly Longhand AlignContent = Group.Add(
        "align-content",
        "normal",
        Kind(Subject.Content, isInline: false)
    );
    public static readonly Longhand JustifyContent = Group.Add(
        "justify-content",
        "normal",
        Kind(Subject.Content, isInline: true)
    );
    public static readonly Longhand AlignItems = Group.Add(
        "align-items",
        "normal",
        Kind(Subject.Items, isInline: false)
    );
    public static readonly Longhand JustifyItems = Group.Add(
        "justify-items",
        "normal",
        Kind(Subject.Items, isInline: true)
    );
    public static readonly Longhand AlignSelf = Group.Add(
        "align-self",
        "auto",
        Kind(Subject.Self, isInline: false)
    );
    public static readonly Longhand JustifySelf = Group.Add(
        "justify-self",
        "auto",
        Kind(Subject.Self, isInline: true)
    );
    public static readonly Longhand RowGap = Group.Add("row-gap", "normal", Gap);
    public static readonly Longhand ColumnGap = Group.Add("column-gap", "normal", Gap);
    public static readonly Longhand Order = Group.Add("order", "0", new(reader => reader.Integer()));

    private enum Subject
    {
        Content,
        Items,
        Self,
    }

    public static AlignStyle Assemble(PropertyValues values) =>
        new()
        {
            AlignContent = values.Get<Alignment>(AlignContent),
            JustifyContent = values.Get<Alignment>(JustifyContent),
            AlignItems = values.Get<Alignment>(AlignItems),
            JustifyItems = values.Get<Alignment>(JustifyItems),
            AlignSelf = values.Get(AlignSelf, new Alignment(AlignKeyword.Auto)),
            JustifySelf = values.Get(JustifySelf, new Alignment(AlignKeyword.Auto)),
            RowGap = values.Get(RowGap, Length.Auto),
            ColumnGap = values.Get(ColumnGap, Length.Auto),
            Order = values.Get<int>(Order),
        };

    private static ValueKind Kind(Subject subject, bool isInline) =>
        new(reader => Read(reader, subject, isInline));

    private static Alignment? Read(ValueReader reader, Subject subject, bool isInline)
    {
        var safety =
            reader.Take("safe") ? AlignSafety.Safe
            : reader.Take("unsafe") ? AlignSafety.Unsafe
            : AlignSafety.Default;
        var saysFirst = reader.Take("first");
        if (
            Names.Read(reader) is not AlignKeyword keyword
            || (saysFirst && keyword != AlignKeyword.Baseline)
            || (keyword == AlignKeyword.LastBaseline && !reader.Take("baseline"))
            || (safety != AlignSafety.Default && keyword is < AlignKeyword.Start or > AlignKeyword.Right)
        )
        {
            return null;
        }

        var fits = keyword switch
        {
            AlignKeyword.Auto => subject == Subject.Self,
            AlignKeyword.SelfStart or AlignKeyword.SelfEnd => subject != Subject.Content,
            AlignKeyword.Left or AlignKeyword.Right => isInline,
            AlignKeyword.Baseline or AlignKeyword.LastBaseline => subject != Subject.Content || !isInline,
            >= AlignKeyword.SpaceBetween => subject == Subject.Content,
            _ => true,
        };
        return fits ? new Alignment(keyword, safety) : null;
    }
}
