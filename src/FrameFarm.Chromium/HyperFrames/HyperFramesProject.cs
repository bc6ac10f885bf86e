using FrameFarm.Animation;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Formats;

namespace FrameFarm.Chromium.HyperFrames;

/// <summary>
/// The host's part in playing a HyperFrames project. The rest is in Scripts/hyperframes*.js.
/// </summary>
internal static class HyperFramesProject
{
    public const string Module = "hyperframes/hyperframes.js";

    /// <summary>
    /// A variable that is set under a wrong name would leave its default in the picture unnoticed.
    /// </summary>
    public static IEnumerable<Diagnostic> WarningsOfVariables(CompositionRoot root, StoryOptions story)
    {
        var budget = new Budget(story.Limits);
        var set = StoryVariables.In(story.VariablesAsJson(budget), budget).Keys.ToList();
        var declared = root.VariableNames();
        var unset = declared.ExceptBy(set.Select(Spelling.Plain), Spelling.Plain).ToList();
        foreach (var name in set.ExceptBy(declared.Select(Spelling.Plain), Spelling.Plain))
        {
            if (Spelling.Nearest(name, unset) is { } meant)
            {
                yield return root.Diagnose(
                    $"\"{name}\" is set, but the page declares no such variable. Did you mean \"{meant}\"?"
                );
            }
        }
    }
}
