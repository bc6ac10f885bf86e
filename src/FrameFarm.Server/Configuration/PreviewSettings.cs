using FrameFarm.Bundles;
using FrameFarm.Compiling.Inputs;
using FrameFarm.Stories;

namespace FrameFarm.Server.Configuration;

/// <summary>The story that a server previews.</summary>
/// <param name="Path">Its file or its folder.</param>
/// <param name="Load">Reads it from the disk as it is now.</param>
internal sealed record PreviewSettings(
    string Path,
    StoryOptions Options,
    Func<StoryOptions, LoadedStory> Load
)
{
    /// <summary>
    /// Paints a story that is trusted, and so may run scripts that the farm's own engine may not.
    /// </summary>
    public IFrameEngine? Engine { get; init; }

    /// <summary>Lists the variables that the story takes, even if it has an error that only loading finds.</summary>
    public Func<StoryOptions, IReadOnlyList<StoryInput>> ListInputs { get; init; } = _ => [];

    /// <summary>The path of a table whose rows can be stepped through.</summary>
    public string? Table { get; init; }

    public IReadOnlyList<PreviewSize> Sizes { get; init; } = [];
}

internal sealed record PreviewSize(int Width, int Height)
{
    public string Name => $"{Width}x{Height}";
}
