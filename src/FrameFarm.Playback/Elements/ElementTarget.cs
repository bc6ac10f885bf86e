using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;
using FrameFarm.Html.Editing;
using FrameFarm.Playback.Clips;
using FrameFarm.Playback.Documents;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Playback.Elements;

/// <summary>
/// An element. Its properties are <c>text</c>, <c>html</c>, <c>class</c>, <c>visible</c>, <c>currentTime</c>,
/// <c>id</c>, <c>src</c>, any attribute as <c>@name</c>, and all of CSS by its dashed names.
/// A write to <c>-@name</c> removes the attribute.
/// </summary>
internal class ElementTarget(IElement element, StoryDocument document) : Target(element)
{
    /// <summary>The time in a clip's file, in seconds.</summary>
    public const string CurrentTime = "currentTime";

    /// <summary>The attributes whose changes are heard, on a video or an audio element.</summary>
    public const string Volume = "@data-volume";
    public const string Pan = "@data-pan";

    protected StoryDocument Document => document;

    private bool IsMedia => Element.LocalName is "video" or "audio";

    public override string? KeyIn(ElementKeys keys) => keys.All.GetValueOrDefault(Element);

    public override string SharedName(string property) => property;

    public override Value? Read(string property)
    {
        var text = property switch
        {
            "text" => Element.TextContent,
            "html" => Element.InnerHtml,
            "id" or "src" or ClassChanges.Property => Element.GetAttribute(property),
            Volume when IsMedia => Element.GetAttribute(Volume[1..]) ?? "1",
            Pan when IsMedia => Element.GetAttribute(Pan[1..]) ?? "0",
            ['@', .. var attribute] => Element.GetAttribute(attribute),
            CurrentTime => "0",
            VisibleChanges.Property => document.StyleOf(Element, "display") == "none" ? "false" : "true",
            _ => document.StyleOf(Element, property),
        };
        return text is null ? null : new TextValue(text);
    }

    /// <remarks>
    /// Each value of <c>class</c> and <c>visible</c> builds on those before it, whichever target of the
    /// element wrote them, so the binder settles those itself.
    /// </remarks>
    public sealed override IEnumerable<Binding> Bind(IReadOnlyList<Channel> channels) =>
        channels
            .Where(channel => channel.Property is not (ClassChanges.Property or VisibleChanges.Property))
            .SelectMany(channel => Bind(channel, channel.Property));

    /// <summary>The <c>display</c> that shows the element again.</summary>
    /// <param name="remembered">What it had when it was first hidden, or null if it never was.</param>
    /// <param name="place">Where the story shows it.</param>
    public virtual string DisplayToRestore(string? remembered, IPlace place) => remembered ?? "none";

    protected static bool IsOutsideCss(string property) =>
        property
            is "text"
                or "html"
                or "id"
                or "src"
                or ['@', ..]
                or ['-', '@', ..]
                or CurrentTime
                or ClassChanges.Property
                or VisibleChanges.Property;

    /// <summary>Binds a channel as the property of this name.</summary>
    protected virtual IEnumerable<Binding> Bind(Channel channel, string property) =>
        property switch
        {
            "text" => [Direct(channel, EditKind.Text, "")],
            "html" => [Direct(channel, EditKind.Html, "")],
            "id" or "src" => [Direct(channel, EditKind.Attribute, property)],
            ['-', '@', .. var attribute] => [Direct(channel, EditKind.NoAttribute, attribute)],
            ['@', .. var attribute] => [Direct(channel, EditKind.Attribute, attribute)],
            CurrentTime => BindCurrentTime(channel),
            _ => [Style(channel, property, value => value.ToString())],
        };

    protected StyleBinding Style(Channel channel, string name, Func<Value, string> toCss)
    {
        var binding = new StyleBinding(channel, name, toCss, document.Page);
        foreach (var segment in channel.Segments)
        {
            if (!document.HasWarnedOf(segment.Place) && binding.RejectedValueOf(segment) is { } rejected)
            {
                document.Warn(
                    segment.Place,
                    $"CSS rejects \"{name}: {rejected}\", so this changes nothing. If it lacks a unit, "
                        + "give a \"valueFormat\" such as \"%fpx\"."
                );
            }
        }

        return binding;
    }

    protected Binding[] Ignore(Channel channel, string reason)
    {
        document.Warn(channel.Segments[0].Place, reason);
        return [];
    }

    private Binding[] BindCurrentTime(Channel channel)
    {
        if (IsMedia)
        {
            return [Direct(channel, EditKind.Attribute, ClipLibrary.TimeAttribute)];
        }

        return Ignore(
            channel,
            "Only a <video> or an <audio> has a \"currentTime\", so this changes nothing. Check the selector."
        );
    }

    private DirectBinding Direct(Channel channel, EditKind kind, string name) =>
        new(channel, new Edit(Element, kind, name, ""));
}
