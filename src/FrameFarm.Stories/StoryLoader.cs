using FrameFarm.Stories.Bundles;

namespace FrameFarm.Stories;

/// <summary>A story that is ready to render.</summary>
/// <param name="Folder">The folder of the story's file.</param>
public sealed record LoadedStory(Bundle Bundle, string Folder, IReadOnlyList<Diagnostic> Warnings);

/// <summary>Reads a story, checks all of it, and gathers what it uses into a bundle.</summary>
public static class StoryLoader
{
    /// <param name="path">A story's JSON file, a folder that holds a <c>story.json</c>, or a bundle's zip file.</param>
    /// <exception cref="StoryException">The story cannot be rendered as it is.</exception>
    public static LoadedStory Load(string path, StoryOptions? options = null) => throw new NotImplementedException();
}
