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
        "audio", "scenes", "plugins", "aliases",
    ];

    /// <summary>What a scene's own file may have.</summary>
    public static readonly string[] SceneFile =
    [
        "$schema",
        "vars",
        "css",
        "html",
        "page",
        "script",
        "steps",
        "segments",
        "duration",
        "audio",
    ];

    /// <summary>A scene has all that its file may have, but for <c>$schema</c>.</summary>
    // csharpier-ignore
    public static readonly string[] Scene =
        [.. SceneFile[1..], "file", "id", "needs", "wait", "choices", "transition"];

    public static readonly string[] NestedScene = [.. SceneFile[1..], "file", "id", "renderTo"];

    public static readonly string[] Choice = ["label", "goto"];

    public static readonly string[] Transition = ["name", "duration", "easing", "in", "out", "steps"];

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
        "position",
    ];

    public static readonly string[] Act = ["act", "selector", "duration", "endSelector", "position"];

    public static readonly string[] Series = ["steps", "loop", "position"];

    public static readonly string[] SceneStep = ["scene", "position"];

    public static readonly string[] Hold = ["hold", "position"];

    public static readonly string[] Marker = ["marker", "position"];

    public static readonly string[] Label = ["label", "position"];
}
