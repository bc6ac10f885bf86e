using AngleSharp.Dom;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Svg.Elements;

namespace FrameFarm.Html.Svg.Smil;

/// <summary>The attributes of an animation element, as they were at one moment.</summary>
internal sealed class SmilMarkup(IElement element, Warnings warnings)
{
    /// <summary>
    /// A recording notes the time of each <c>svg</c> on its first animation, since scripts may set that
    /// clock.
    /// </summary>
    public const string RecordedTime = AnimatedAttributes.Prefix + "time";

    private readonly (string Name, string Value)[] _written = [.. AttributesOf(element)];

    public IElement Element => element;

    /// <summary>Null if it is missing or empty.</summary>
    public string? this[string name] =>
        Array.Find(_written, each => each.Name == name).Value?.Trim() is { Length: > 0 } text ? text : null;

    public bool IsStillTrue => AttributesOf(element).SequenceEqual(_written);

    public static bool IsAnimation(IElement element) =>
        element.LocalName is "animate" or "set" or "animateTransform" or "animateMotion" && element.IsSvg();

    /// <summary>The items between semicolons. The last may be followed by one.</summary>
    public string[] List(string name) =>
        this[name]?.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <summary>For what a browser would not play either.</summary>
    public void Mistake(string message) => warnings.Mistake(Places.Of(element), message);

    public void Warn(string message) => warnings.Warn(Places.Of(element), message);

    private static IEnumerable<(string Name, string Value)> AttributesOf(IElement element) =>
        element.Attributes.Where(each => each.Name != RecordedTime).Select(each => (each.Name, each.Value));
}
