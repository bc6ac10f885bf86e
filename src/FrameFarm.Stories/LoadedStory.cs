using FrameFarm.Stories.Bundles;

namespace FrameFarm.Stories;

/// <summary>A story that is ready to render.</summary>
/// <param name="Folder">The folder of the story's file.</param>
public sealed record LoadedStory(Bundle Bundle, string Folder, IReadOnlyList<Diagnostic> Warnings)
{
    /// <summary>
    /// What was decided for the user, such as which frames a browser paints. None is a fault.
    /// </summary>
    internal IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Some of its scenes have scripts, and what those did is in its bundle.</summary>
    internal bool HasScriptedScenes { get; init; }

    /// <summary>Those of the warnings that are about what Skia cannot draw, and a browser may.</summary>
    internal IReadOnlyList<Diagnostic> Lacks { get; init; } = [];
}
