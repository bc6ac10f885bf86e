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
        clips.Attribute(ClipLibrary.SourceOf(media)!, "src")!;
}
