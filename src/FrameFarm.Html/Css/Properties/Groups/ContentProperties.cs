using FrameFarm.Html.Collections;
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

    /// <summary>An image in the content is a box.</summary>
    public static readonly PropertyGroup SharedWithBox = new(StyleParts.Content | StyleParts.Box);

    public static readonly Longhand ListPosition = Inherited.Add(
        "list-style-position",
        "outside",
        Flag("outside inside")
    );

    public static readonly Longhand ListImage = Inherited.Add(
        "list-style-image",
        "none",
        new(ImageGrammar.ImageOrNone)
    );

    public static readonly Longhand ListType = Inherited.Add(
        "list-style-type",
        "disc",
        new(reader => reader.String() is { } text ? new TextItem(text) : ContentGrammar.CounterStyle(reader))
    );

    public static readonly Longhand Quotes = Inherited.Add("quotes", "auto", new(ContentGrammar.Quotes));
    public static readonly Longhand Content = SharedWithBox.Add(
        "content",
        "normal",
        new(ContentGrammar.Content)
    );

    public static readonly Longhand Appearance = Group.Add(
        "appearance",
        "none",
        new(reader => reader.CustomIdent())
    );

    /// <summary>It decides whether a text area shows its grip.</summary>
    public static readonly Longhand Resize = Group.Add(
        "resize",
        "none",
        Words("none", "both", "horizontal", "vertical", "block", "inline", "auto")
    );

    public static readonly Longhand FieldSizing = Group.Add(
        "field-sizing",
        "fixed",
        Words("fixed", "content")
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

    public static ListStyle Assemble(PropertyValues values)
    {
        // An image takes the place of the type, whatever that is.
        var image = values[ListImage] as CssImage;
        var text = image is null ? (values[ListType] as TextItem)?.Text : BoxStyle.ImageMark;
        return new()
        {
            Type = text is null ? values.Get(ListType, "disc") : "",
            Text = text,
            Image = image,
            IsInside = values.Get<bool>(ListPosition),
        };
    }

    public static ValueList<CssImage> Images(PropertyValues values) =>
        values[Content] is ValueList<ContentItem> items && items.Exists(item => item is ImageItem)
            ? [.. items.OfType<ImageItem>().Select(item => item.Image)]
            : [];

    public static CssImage? Replacement(PropertyValues values) =>
        values[Content] is ValueList<ContentItem> and [ImageItem only] ? only.Image : null;
}
