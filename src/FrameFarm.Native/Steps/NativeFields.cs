namespace FrameFarm.Native.Steps;

/// <summary>
/// The fields of each kind of object in FrameFarm's own format. A test holds the JSON Schema to these.
/// </summary>
internal static class NativeFields
{
    // csharpier-ignore
    public static readonly string[] Story =
    [
        "$schema", "width", "height", "fps", "vars", "inputs", "css", "stylesheets", "stage", "objects",
        "audio", "loudness", "scenes", "plugins", "aliases",
    ];

    // csharpier-ignore
    private static readonly string[] OfAnyScene =
        ["vars", "css", "scoped", "html", "page", "script", "steps", "segments", "duration", "audio"];

    private static readonly string[] OfAnyStep = ["position", .. Repeater.Fields];

    /// <summary>What a scene's own file may have.</summary>
    public static readonly string[] SceneFile = ["$schema", .. OfAnyScene, "transition"];

    // csharpier-ignore
    public static readonly string[] Scene =
        [.. OfAnyScene, .. Repeater.Fields, "file", "id", "needs", "wait", "choices", "ending", "transition"];

    public static readonly string[] NestedScene =
    [
        .. OfAnyScene,
        .. Repeater.Fields,
        "file",
        "id",
        "renderTo",
    ];

    public static readonly string[] Choice = ["label", "goto"];

    public static readonly string[] Transition =
    [
        "name",
        "duration",
        "easing",
        "in",
        "out",
        "steps",
        "audio",
    ];

    public static readonly string[] Segment = ["start", "end", "from", "to", "easing"];

    public static readonly string[] Tween =
    [
        "selector",
        "from",
        "to",
        "set",
        "duration",
        "easing",
        "stagger",
        "repeat",
        "yoyo",
        .. OfAnyStep,
    ];

    public static readonly string[] Act = ["act", "selector", "duration", "endSelector", .. OfAnyStep];

    public static readonly string[] Series = ["steps", "loop", .. OfAnyStep];

    public static readonly string[] SceneStep = ["scene", .. OfAnyStep];

    public static readonly string[] Hold = ["hold", .. OfAnyStep];

    public static readonly string[] Marker = ["marker", .. OfAnyStep];

    public static readonly string[] Label = ["label", .. OfAnyStep];
}
