using FrameFarm.Stories;

namespace FrameFarm.Playback;

/// <summary>Where a story asks for something, so that a fault can be laid to it.</summary>
internal interface IPlace
{
    Diagnostic Diagnose(string message);
}

/// <summary>A place with no line, such as an option or an element's attribute.</summary>
/// <param name="File">The file or the option.</param>
/// <param name="Path">Where in the file; or empty.</param>
internal sealed record NamedPlace(string File, string Path = "") : IPlace
{
    public Diagnostic Diagnose(string message) => new(File, 0, 0, Path, message);
}

internal static class PlaceErrors
{
    public static StoryException Error(this IPlace place, string message) => new(place.Diagnose(message));
}
