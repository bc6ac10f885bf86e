using AngleSharp.Dom;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Playback.Elements;

namespace FrameFarm.Compiling.Tracks;

/// <summary>
/// Warns of animations and attributes that look as if they changed a sound or a clip, and do not.
/// </summary>
internal static class IdleMediaSettings
{
    /// <summary>These are read once, when the story is loaded, or are no attributes in HTML at all.</summary>
    // csharpier-ignore
    private static readonly string[] Fixed =
    [
        "muted", "loop", "autoplay", "controls", "preload", "volume", "pan", "playbackrate", "currenttime",
        "data-current-time", .. MediaAttributes.DataNames.Select(name => $"data-{name}"),
    ];

    private static readonly string[] OfMixing = ["data-duck", "data-loudness", "data-pan"];

    /// <param name="playing">The tracks of the elements that the story itself plays.</param>
    public static void CheckAnimations(StoryBuilder story, IReadOnlyDictionary<IElement, MediaTrack> playing)
    {
        foreach (var channel in story.Timeline.Channels.Where(channel => channel.Segments.Count > 0))
        {
            var element = channel.Target.Element;
            var property = channel.Target.SharedName(channel.Property);
            if (ProblemWith(element, property, playing) is { } problem && story.Document.Contains(element))
            {
                story.Document.Warn(channel.Segments[0].Place, problem);
            }
        }
    }

    /// <summary>A recording has a script's sounds just as the browser played them.</summary>
    public static void CheckScripted(StoryBuilder story, IEnumerable<IElement> playedByScripts)
    {
        foreach (var element in playedByScripts)
        {
            foreach (var name in OfMixing.Where(element.HasAttribute))
            {
                story.Document.Warn(
                    story.Document.Clips.PlaceOf(element, name),
                    "This has no effect in a page with scripts, or where a script plays the sound. "
                        + "Put the sound in the \"audio\" of a story."
                );
            }
        }
    }

    private static bool IsMedia(IElement element) => element.LocalName is "video" or "audio";

    private static string? ProblemWith(
        IElement element,
        string? property,
        IReadOnlyDictionary<IElement, MediaTrack> playing
    )
    {
        if (property is ElementTarget.Volume or ElementTarget.Pan)
        {
            return ProblemWithLevel(element, property, playing.GetValueOrDefault(element));
        }

        if (property is "src" or "@src")
        {
            var media = element is { LocalName: "source", ParentElement: { } parent } ? parent : element;
            return playing.ContainsKey(media)
                ? "The element keeps the length and the sound of its first file. Give each file its own."
                : null;
        }

        var attribute = IsMedia(element) && property?.Split('@') is [_, var name] ? name : null;
        return Fixed.Contains(attribute, StringComparer.OrdinalIgnoreCase)
            ? $"A change of \"{attribute}\" does nothing to a clip or a sound. Animate \"volume\" or \"pan\", "
                + "or give each part its own element."
            : null;
    }

    private static string? ProblemWithLevel(IElement element, string property, MediaTrack? track)
    {
        if (!IsMedia(element))
        {
            // An attribute that the element has from the start is the page's own.
            return element.HasAttribute(property[1..])
                ? null
                : "Only a <video>, an <audio> or a track has a volume and a pan. Check the selector.";
        }

        return track switch
        {
            null => "The story does not play this element itself, so this changes nothing that is heard.",
            { IsSilent: true } =>
                "The element is muted or has no sound, so this changes nothing that is heard.",
            _ => null,
        };
    }
}
