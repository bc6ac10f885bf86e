using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Properties.Groups;

/// <summary>
/// The properties of CSS Box Alignment 3, and <c>order</c>, which flex and grid layout share.
/// </summary>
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
        var safety = reader.Keyword("safe", "unsafe") switch
        {
            "safe" => AlignSafety.Safe,
            "unsafe" => AlignSafety.Unsafe,
            _ => AlignSafety.Default,
        };
        if (ReadKeyword(reader) is not { } keyword || !Allows(subject, isInline, keyword))
        {
            return null;
        }

        // Only a position can be safe or unsafe: https://drafts.csswg.org/css-align-3/#overflow-values
        var isPosition = keyword is >= AlignKeyword.Start and <= AlignKeyword.Right;
        return safety == AlignSafety.Default || isPosition ? new Alignment(keyword, safety) : null;
    }

    /// <summary>One word, but for <c>first baseline</c> and <c>last baseline</c>.</summary>
    private static AlignKeyword? ReadKeyword(ValueReader reader)
    {
        if (reader.Take("first"))
        {
            return reader.Take("baseline") ? AlignKeyword.Baseline : null;
        }

        var keyword = (AlignKeyword?)Names.Read(reader);
        return keyword == AlignKeyword.LastBaseline && !reader.Take("baseline") ? null : keyword;
    }

    private static bool Allows(Subject subject, bool isInline, AlignKeyword keyword) =>
        keyword switch
        {
            AlignKeyword.Auto => subject == Subject.Self,
            AlignKeyword.SelfStart or AlignKeyword.SelfEnd => subject != Subject.Content,
            AlignKeyword.Left or AlignKeyword.Right => isInline,
            AlignKeyword.Baseline or AlignKeyword.LastBaseline => subject != Subject.Content || !isInline,
            >= AlignKeyword.SpaceBetween => subject == Subject.Content,
            _ => true,
        };
}
