using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Properties.Groups;

/// <summary>What makes an element a query container.</summary>
/// <remarks>See https://drafts.csswg.org/css-conditional-5/#container-queries.</remarks>
internal static class ContainerProperties
{
    /// <summary>A container's size and its counters are contained, which the box's part says.</summary>
    public static readonly PropertyGroup Group = new(
        StyleParts.Container | StyleParts.Box | StyleParts.Content
    );

    public static readonly Longhand Name = Group.Add("container-name", "none", new(ReadNames, WriteNames));
    public static readonly Longhand Type = Group.Add("container-type", "normal", new(ReadType));

    public static bool HasName(PropertyValues values, string name) =>
        values.Get<ValueList<string>>(Name).Contains(name);

    /// <summary>The axes whose size can be asked for.</summary>
    public static Containment AxesOf(PropertyValues values) =>
        values[Type] switch
        {
            string type when type.StartsWith("size", StringComparison.Ordinal) => Containment.Size,
            string type when type.StartsWith("inline-size", StringComparison.Ordinal) =>
                Containment.InlineSize,
            _ => Containment.None,
        };

    /// <summary>What keeps a container's size from depending on the styles that depend on it.</summary>
    public static Containment ContainmentOf(PropertyValues values) =>
        AxesOf(values) is var axes and not Containment.None
            ? axes | Containment.Style | Containment.Formatting
            : Containment.None;

    /// <summary>The shorthand: names, and perhaps a slash and a type.</summary>
    public static ValueList<CssToken>[]? Expand(ValueReader reader, Longhand[] longhands)
    {
        var names = reader.Capture(ReadNames);
        var hasType = reader.Take('/');
        var type = hasType ? reader.Capture(ReadType) : [];
        return names.IsEmpty || (hasType && type.IsEmpty) ? null : [names, type];
    }

    public static string Join(string[] values, Longhand[] longhands) =>
        values[1] == Type.Initial ? values[0] : $"{values[0]} / {values[1]}";

    /// <summary>The words that a condition is made of can be no names.</summary>
    public static string? ReadName(ValueReader reader) => reader.CustomIdent("none", "and", "not", "or");

    private static object? ReadNames(ValueReader reader) =>
        reader.Keyword("none") ?? (object?)reader.Several<string>(ReadName);

    private static string WriteNames(object value) =>
        value is ValueList<string> names ? string.Join(' ', names) : "none";

    private static string? ReadType(ValueReader reader)
    {
        if (reader.Keyword("normal") is { } normal)
        {
            return normal;
        }

        var scrolling = reader.Keyword("scroll-state");
        var size = reader.Keyword("size", "inline-size");
        scrolling ??= reader.Keyword("scroll-state");
        return size is null || scrolling is null ? size ?? scrolling : $"{size} {scrolling}";
    }
}
