using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;
using FrameFarm.Html;
using FrameFarm.Html.Editing;
using FrameFarm.Limits;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Clips;

namespace FrameFarm.Stories.Timelines;

/// <summary>
/// An element, with the properties that ABeamer gives it: a few special ones, and all of CSS.
/// </summary>
internal sealed class ElementTarget(IElement element, Stage stage) : Target(element)
{
    public override string? KeyIn(ElementKeys keys) => keys.All.GetValueOrDefault(Element);

    public override Value? Read(string property)
    {
        var text = property switch
        {
            "text" or "textContent" => Element.TextContent,
            "html" or "innerHTML" => Element.InnerHtml,
            "id" or "class" or "src" => Element.GetAttribute(property),
            "currentTime" => "0",
            VisibleChanges.Property => stage.StyleOf(Element, "display") == "none" ? "false" : "true",
            _ => CssName(property) is { } name ? stage.StyleOf(Element, name) : null,
        };
        return text is null ? null : new TextValue(text);
    }

    public override IEnumerable<Binding> Bind(IReadOnlyList<Channel> channels)
    {
        var bindings = channels.SelectMany(BindAlone).ToList();
        if (channels.Any(channel => channel.Property == "class"))
        {
            bindings.Add(
                ClassChanges.Settle(Element, channels.Where(channel => channel.Property == "class"))
            );
        }

        return bindings;
    }

    /// <summary>The dashed name under which CSS knows a property, if it does.</summary>
    public static string? CssName(string property)
    {
        if (property.StartsWith("--", StringComparison.Ordinal))
        {
            return property;
        }

        var dashed =
            property == "cssFloat" ? "float"
            : !property.AsSpan().ContainsAnyInRange('A', 'Z') ? property
            : string.Concat(
                property.Select(letter =>
                    char.IsAsciiLetterUpper(letter) ? $"-{char.ToLowerInvariant(letter)}" : $"{letter}"
                )
            );
        return new CssValues(Ambient.Budget).Accepts(dashed, "initial") ? dashed
            : new CssValues(Ambient.Budget).Accepts(property, "initial") ? property.ToLowerInvariant()
            : dashed.StartsWith("webkit-", StringComparison.Ordinal)
            && new CssValues(Ambient.Budget).Accepts($"-{dashed}", "initial")
                ? $"-{dashed}"
            : new CssValues(Ambient.Budget).Accepts($"-webkit-{dashed}", "initial") ? $"-webkit-{dashed}"
            : null;
    }

    private static string Coordinate(Value point, int index) =>
        $"{point.ToString().Split(',').ElementAtOrDefault(index)}px";

    private IEnumerable<Binding> BindAlone(Channel channel) =>
        channel.Property switch
        {
            // Each value of these builds on the ones before it, so they are settled in order.
            "class" or VisibleChanges.Property => [],
            "text" or "textContent" => [new DirectBinding(channel, new Edit(Element, EditKind.Text, "", ""))],
            "html" or "innerHTML" => [new DirectBinding(channel, new Edit(Element, EditKind.Html, "", ""))],
            "id" or "src" =>
            [
                new DirectBinding(channel, new Edit(Element, EditKind.Attribute, channel.Property, "")),
            ],
            ['@', .. var attribute] =>
            [
                new DirectBinding(channel, new Edit(Element, EditKind.Attribute, attribute, "")),
            ],
            "left" or "top" or "right" or "bottom" or "width" or "height" =>
            [
                Style(channel, channel.Property, value =>
                    value is NumberValue ? $"{value}px" : value.ToString()
                ),
            ],
            "left-top" or "right-top" or "left-bottom" or "right-bottom" or "width-height" => channel
                .Property.Split('-')
                .Select((name, index) => Style(channel, name, value => Coordinate(value, index))),
            "currentTime" => Element.LocalName is "video" or "audio"
                ?
                [
                    new DirectBinding(
                        channel,
                        new Edit(Element, EditKind.Attribute, ClipLibrary.TimeAttribute, "")
                    ),
                ]
                : Ignore(
                    channel,
                    "Only a <video> or an <audio> has a \"currentTime\", so this changes nothing. Check the selector."
                ),
            var other => CssName(other) is { } name
                ? [Style(channel, name, value => value.ToString())]
                : Ignore(
                    channel,
                    $"\"{other}\" is neither a CSS property nor a special one, so it changes nothing. "
                        + "Check its spelling."
                ),
        };

    private StyleBinding Style(Channel channel, string name, Func<Value, string> toCss)
    {
        var binding = new StyleBinding(channel, Element, name, toCss);
        foreach (var clip in channel.Clips)
        {
            if (!stage.HasWarnedOf(clip.Place) && binding.Rejects(clip) is { } rejected)
            {
                stage.Warn(
                    clip.Place,
                    $"CSS rejects \"{name}: {rejected.Value}\", so this changes nothing. If it lacks a unit, "
                        + "give a \"valueFormat\" such as \"%fpx\"."
                );
            }
        }

        return binding;
    }

    private Binding[] Ignore(Channel channel, string reason)
    {
        stage.Warn(channel.Clips[0].Place, reason);
        return [];
    }
}
