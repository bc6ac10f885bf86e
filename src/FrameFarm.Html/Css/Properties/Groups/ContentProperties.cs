using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using static FrameFarm.Html.Css.Properties.ValueKind;

namespace FrameFarm.Html.Css.Properties.Groups;

/// <summary>Lists, counters and generated content.</summary>
internal static class ContentProperties
{
    public static readonly PropertyGroup Inherited = new(
        StyleParts.List | StyleParts.Content,
        isInherited: true
    );

    public static readonly PropertyGroup Group = new(StyleParts.Content);

    public static readonly Longhand ListPosition = Inherited.Add(
        "list-style-position",
        "outside",
        Flag("outside inside")
    );

    public static readonly Longhand ListImage = Inherited.Add("list-style-image", "none", new(ReadListImage));

    public static readonly Longhand ListType = Inherited.Add(
        "list-style-type",
        "disc",
        new(reader => reader.String() is { } text ? new TextItem(text) : ContentGrammar.CounterStyle(reader))
    );

    public static readonly Longhand Quotes = Inherited.Add("quotes", "auto", new(ContentGrammar.Quotes));
    public static readonly Longhand Content = Group.Add("content", "normal", new(ContentGrammar.Content));

    public static readonly Longhand Appearance = Group.Add(
        "appearance",
        "none",
        new(reader => reader.CustomIdent())
    );

    public static readonly Longhand CounterReset = Group.Add(
        "counter-reset",
        "none",
        new(reader => ContentGrammar.Counters(reader, 0))
    );

    public static readonly Longhand CounterIncrement = Group.Add(
        "counter-increment",
        "none",
        new(reader => ContentGrammar.Counters(reader, 1))
    );

    public static readonly Longhand CounterSet = Group.Add(
        "counter-set",
        "none",
        new(reader => ContentGrammar.Counters(reader, 0))
    );

    public static ListStyle Assemble(PropertyValues values) =>
        new()
        {
            Type = values.Get(ListType, values[ListType] is TextItem ? "" : "disc"),
            Text = (values[ListType] as TextItem)?.Text,
            IsInside = values.Get<bool>(ListPosition),
        };

    private static object? ReadListImage(ValueReader reader)
    {
        var image = reader.ImageOrNone();
        return image is CssImage ? reader.Unsupported("an image", image) : image;
    }
}
