using FrameFarm.Compiling.Inputs;
using FrameFarm.Limits;
using FrameFarm.Native;
using FrameFarm.Stories.Files;
using FrameFarm.Stories.Formats;
using FrameFarm.Stories.Options;

namespace FrameFarm.Stories.Variables;

/// <summary>Lists the variables of a story that is written as data, without compiling it.</summary>
internal static class StoryInputs
{
    /// <exception cref="StoryException">The data cannot be parsed, or its top level is wrong.</exception>
    public static IReadOnlyList<StoryInput> In(string format, byte[] data, string file, StoryOptions options)
    {
        var budget = new Budget(options.Limits);
        return budget.Load(file, Read, options.Cancellation);

        List<StoryInput> Read()
        {
            if (FrontEnds.Read(format, data, file, budget) is not NativeStory story)
            {
                return [];
            }

            // Asking for the scenes refuses a story that has no list of them.
            _ = story.Place.Required("scenes").Items;
            var files = new FolderFiles(Path.GetDirectoryName(Path.GetFullPath(file))!, options, budget);
            var unset = new VariableUses(story.Place, files, budget).Unset;
            return
            [
                .. story.Variables.All,
                .. unset.Select(use => new StoryInput(use.Name) { IsRequired = use.IsRequired }),
            ];
        }
    }
}
