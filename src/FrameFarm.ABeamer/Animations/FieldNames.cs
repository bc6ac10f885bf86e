using FrameFarm.Animation;
using FrameFarm.Compiling.Data;
using FrameFarm.Playback.Documents;

namespace FrameFarm.ABeamer.Animations;

/// <summary>Warns of fields that have no effect where they stand.</summary>
internal static class FieldNames
{
    private static readonly string[] OfBoth =
    [
        "duration",
        "position",
        "advance",
        "enabled",
        "easing",
        "oscillator",
        "path",
    ];

    public static readonly string[] OfAnimations = [.. OfBoth, "selector", "props", "tasks"];

    // csharpier-ignore
    // The last three steer a browser that plays frames in order and waits for files. They are accepted and
    // have nothing left to do.
    public static readonly string[] OfProperties =
    [
        .. OfBoth, "prop", "value", "valueStart", "valueText", "valueFormat", "roundFunc", "iterationCount",
        "direction", "itemDelayDuration", "itemDelayGrouping", "itemDelayDisturbance", "bypassForwardMode",
        "bypassBackwardMode", "waitFor",
    ];

    /// <summary>Those of a property that ABeamer takes as they are written.</summary>
    // csharpier-ignore
    public static readonly string[] PlainOfProperties =
        ["enabled", "advance", "prop", "valueFormat", "roundFunc", "iterationCount", "direction"];

    public static void CheckAnimation(Datum animation, StoryDocument document) =>
        Check(animation, OfAnimations, "an animation", document);

    public static void CheckProperty(Datum property, StoryDocument document) =>
        Check(property, OfProperties, "a property", document);

    private static void Check(Datum owner, string[] known, string kind, StoryDocument document)
    {
        foreach (var (name, field) in owner.Fields)
        {
            // A name that starts with _ or $ is taken for a note, or for a tool's own.
            if (!known.Contains(name) && name is not ['_' or '$', ..])
            {
                document.Warn(
                    field,
                    $"\"{name}\" is not a field of {kind}, so it is ignored. {Advice(name, known)}"
                );
            }
        }
    }

    private static string Advice(string name, string[] known)
    {
        if (OfProperties.Contains(name))
        {
            return "Move it into an item of \"props\".";
        }

        if (OfAnimations.Contains(name))
        {
            return "Move it out of \"props\".";
        }

        return Spelling.Nearest(name, known) is { } nearest ? $"Did you mean \"{nearest}\"?" : "Remove it.";
    }
}
