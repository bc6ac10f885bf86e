using FrameFarm.Farm.Jobs;
using FrameFarm.Stories;

namespace FrameFarm.Authoring;

/// <summary>Renders stories that <see cref="StoryLoader"/> has read.</summary>
public static class LoadedStoryExtensions
{
    /// <summary>Renders a story to a file, in this process or on a farm.</summary>
    /// <param name="output">A file whose extension picks the format, or a folder for PNG frames.</param>
    /// <param name="options">
    /// The story is loaded already, so of its <see cref="RenderOptions.Story"/> only the plugins count.
    /// </param>
    /// <exception cref="BadRequestException">The output or an option is wrong.</exception>
    /// <exception cref="RenderException">Rendering failed.</exception>
    public static async Task<RenderResult> RenderAsync(
        this LoadedStory story,
        string output,
        RenderOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(story);
        var request = new RenderRequest(output, options ?? new RenderOptions());
        return await request.RunAsync(story, cancellation);
    }
}
