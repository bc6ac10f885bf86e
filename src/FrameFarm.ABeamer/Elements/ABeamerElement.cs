using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Playback;
using FrameFarm.Playback.Documents;
using FrameFarm.Playback.Elements;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.ABeamer.Elements;

/// <summary>
/// An element as ABeamer sees it: CSS properties go by their names in scripts, offsets and sizes are bare
/// numbers, and a path moves two of them at once.
/// </summary>
internal sealed class ABeamerElement(IElement element, StoryDocument document)
    : ElementTarget(element, document)
{
    public override string SharedName(string property) => PlainName(property) ?? property;

    /// <remarks>An attribute other than those that ABeamer knows always starts from nothing.</remarks>
    public override Value? Read(string property) =>
        PlainName(property) is { } name and not (['@', ..] or ['-', '@', ..]) ? base.Read(name) : null;

    public override string DisplayToRestore(string? remembered, IPlace place)
    {
        if (remembered == "none")
        {
            Document.Warn(
                place,
                "The element stays hidden, as in ABeamer: it was first set invisible while its display was none, "
                    + "and that is what is restored. "
                    + "Show it with a \"duration\" of 1, and do not hide it before that."
            );
        }

        // ABeamer does not ask the style sheets what a hidden element would have been.
        return remembered ?? (Element.LocalName == "span" ? "inline" : "block");
    }

    protected override IEnumerable<Binding> Bind(Channel channel, string property)
    {
        if (property is "left" or "top" or "right" or "bottom" or "width" or "height")
        {
            return [Style(channel, property, InPixels)];
        }

        if (property is "left-top" or "right-top" or "left-bottom" or "right-bottom" or "width-height")
        {
            var pair = property.Split('-');
            return
            [
                Style(channel, pair[0], point => Coordinate(point, 0)),
                Style(channel, pair[1], point => Coordinate(point, 1)),
            ];
        }

        if (PlainName(property) is { } name)
        {
            return base.Bind(channel, name);
        }

        return Ignore(
            channel,
            $"\"{property}\" is neither a CSS property nor a special one, so it changes nothing. "
                + "Check its spelling."
        );
    }

    private static string InPixels(Value value) => value is NumberValue ? $"{value}px" : value.ToString();

    /// <param name="point">As a path writes it: <c>x,y</c>.</param>
    private static string Coordinate(Value point, int index) =>
        $"{point.ToString().Split(',').ElementAtOrDefault(index)}px";

    /// <summary>What <see cref="ElementTarget"/> calls a property, if it has it.</summary>
    private string? PlainName(string property) =>
        property switch
        {
            "textContent" => "text",
            "innerHTML" => "html",
            _ when IsOutsideCss(property) => property,
            _ => Document.Page.Css.DashedName(property),
        };
}
