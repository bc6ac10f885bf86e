using FrameFarm.Bundles;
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
}
