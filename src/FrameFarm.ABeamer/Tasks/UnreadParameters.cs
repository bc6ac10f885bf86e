using FrameFarm.Animation;
using FrameFarm.Compiling.Data;
using FrameFarm.Playback.Documents;
using FrameFarm.Stories.Tasks;

namespace FrameFarm.ABeamer.Tasks;

/// <summary>
/// Warns of the parameters that a task never asks for: those that are misspelt, and those that the others
/// leave idle.
/// </summary>
internal static class UnreadParameters
{
    /// <param name="run">
    /// Must read all that it needs while it runs. A plugin's task may keep its parameters for later.
    /// </param>
    public static StoryTask Watching(StoryTask run) =>
        task =>
        {
            var parameters = task.Place["params"];
            parameters?.NoteWhatIsAsked();
            run(task);
            if (parameters is not null && !task.IsSkipped)
            {
                Warn(parameters, task.Story.Document);
            }
        };

    private static void Warn(Datum owner, StoryDocument document)
    {
        // An object of which nothing is asked by name, such as a set of variables, is taken whole.
        if (owner.Asked is not { Count: > 0 } asked)
        {
            return;
        }

        foreach (var (name, field) in owner.Fields.Where(field => field.Key is not ['_' or '$', ..]))
        {
            if (asked.Contains(name))
            {
                Warn(field, document);
            }
            else
            {
                document.Warn(
                    field,
                    $"The task makes no use of \"{name}\" here. {Advice(name, owner, asked)}"
                );
            }
        }
    }

    /// <summary>
    /// Offers the parameters that the task looked for in vain, and first those with this name in them.
    /// </summary>
    private static string Advice(string name, Datum owner, HashSet<string> asked)
    {
        var absent = asked.Where(other => !owner.Fields.ContainsKey(other)).ToList();
        if (absent.Count == 0)
        {
            return "Remove it.";
        }

        var alike = absent.FindAll(other => other.Contains(name, StringComparison.OrdinalIgnoreCase));
        return Spelling.Suggest(name, alike.Count > 0 ? alike : absent);
    }
}
