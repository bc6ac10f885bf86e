using FrameFarm.Html.Documents;
using FrameFarm.Stories;

namespace FrameFarm.Playback;

/// <summary>Where a story asks for something, so that a fault can be laid to it.</summary>
internal interface IPlace
{
    Diagnostic Diagnose(string message);
}

/// <summary>A place that is known by its name, such as an option or an element's attribute.</summary>
/// <param name="File">The file or the option.</param>
/// <param name="Path">Where in the file; or empty. An element's name may bring a line with it.</param>
internal sealed record NamedPlace(string File, string Path = "") : IPlace
{
    public Diagnostic Diagnose(string message) =>
        FilePlace.TakeFrom(Path) is var (place, what)
            ? new(place.File, place.Line, place.Column, what, message)
            : new(File, 0, 0, Path, message);
}

internal static class PlaceErrors
{
    public static StoryException Error(this IPlace place, string message) => new(place.Diagnose(message));
}
