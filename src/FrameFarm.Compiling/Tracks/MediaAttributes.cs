using System.Text.Json;
using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Compiling.Data;
using FrameFarm.Playback.Clips;

namespace FrameFarm.Compiling.Tracks;

/// <summary>
/// Reads an element's attributes as a story's data, so that they are checked, and blamed, as any other.
/// </summary>
internal static class MediaAttributes
{
    public const string DataPrefix = "data-";

    /// <summary>The data attributes that stand for a track's fields, without their prefix.</summary>
    public static readonly string[] DataNames =
    [
        .. MediaTrack
            .Fields.Except(["id", "src", "loop"])
            .Concat(Duck.Settings.Select(Duck.FieldOf))
            .Select(JsonNamingPolicy.KebabCaseLower.ConvertName),
    ];

    /// <summary>The attribute that stands for a field of a track.</summary>
    public static Datum? Field(this ClipLibrary clips, IElement element, string name)
    {
        // HTML has "loop" already, where being there means true. The other fields are data attributes.
        if (name == "loop")
        {
            return clips.Attribute(element, name)?.Derive(true);
        }

        var given = clips.Attribute(element, DataPrefix + JsonNamingPolicy.KebabCaseLower.ConvertName(name));
        return name == "duck" && given?.Content is "" ? given.Derive(true) : given;
    }

    public static Datum? Attribute(this ClipLibrary clips, IElement element, string name)
    {
        if (element.GetAttribute(name) is not { } text)
        {
            return null;
        }

        var number = JsNumber.ParseFloat(text, out var rest);
        var isNumber = double.IsFinite(number) && rest.IsEmpty && name != "src";
        return Datum.At(clips.PlaceOf(element, name), isNumber ? number : text);
    }

    /// <summary>The <c>src</c> of a video or audio element that has one.</summary>
    public static Datum SourceUrlOf(this ClipLibrary clips, IElement media) =>
        clips.Attribute(clips.Sources.For(media)!.Element, "src")!;
}
