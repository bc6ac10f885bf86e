using FrameFarm.ABeamer.Recordings;
using FrameFarm.Scripting.Projects;
using FrameFarm.Scripting.Running;
using FrameFarm.Stories;

namespace FrameFarm.Scripting;

/// <summary>Runs a project's script. Call it only for a project that the user trusts.</summary>
internal static class ProjectLoader
{
    /// <summary>Gives a bundle that holds all that the script did, and none of its code.</summary>
    /// <exception cref="StoryException">
    /// The script failed or ran past a limit, or its story cannot be rendered.
    /// </exception>
    public static LoadedStory Load(Project project, StoryOptions options, ScriptOptions script)
    {
        var run = ProjectRun.Of(project, options, script, isTeleporting: false);
        var withPictures = options with { GivenFiles = run.Pictures };
        var story = Bundler.Gather(RecordedStory.Format, run.Data, project.PageFile, withPictures);
        return story with
        {
            Folder = project.Folder,
            Warnings = [.. project.Config.Warnings.Union(run.Warnings).Union(story.Warnings)],
        };
    }

    /// <summary>Gives the story as ABeamer's <c>story.json</c>, in UTF-8.</summary>
    /// <exception cref="StoryException">
    /// As for <see cref="Load"/>, or the story holds code, which that format cannot.
    /// </exception>
    public static byte[] Teleport(Project project, StoryOptions options, ScriptOptions script) =>
        ProjectRun.Of(project, options, script, isTeleporting: true).Data;
}
