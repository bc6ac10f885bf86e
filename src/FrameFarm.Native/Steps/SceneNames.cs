using FrameFarm.Animation;
using FrameFarm.Bundles;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;

namespace FrameFarm.Native.Steps;

/// <summary>
/// Gives ids to the outermost scenes, and knows what a choice or a route means by the id of a scene that is
/// repeated or skipped.
/// </summary>
internal sealed class SceneNames(Evaluator evaluator)
{
    private readonly HashSet<string> _taken = [];

    /// <summary>
    /// For each name, the ids of the scenes that it stands for: none if they are all skipped.
    /// </summary>
    public Dictionary<string, List<string>> Meanings { get; } = [];

    /// <summary>Notes a scene's name, before it is known whether the scene is there.</summary>
    /// <param name="position">Its place in the file, from 0.</param>
    public void Note(Datum scene, int position)
    {
        if (!evaluator.IsComputed(scene["id"]))
        {
            Meanings.TryAdd(NameOf(scene, position), []);
        }
    }

    /// <summary>The id that a scene would have had may be named too, if it can be worked out.</summary>
    public void NoteSkipped(Datum scene, int position, Round round)
    {
        var name = evaluator.IsComputed(scene["id"])
            ? evaluator.Peek(scene["id"])?.ToString()
            : NameOf(scene, position);
        if (name is not null)
        {
            Meanings.TryAdd(IdOf(scene, name, round), []);
        }
    }

    /// <returns>The name, which the repeats of a scene share, and the id, which is its own.</returns>
    public (string Name, string Id) Take(Datum scene, int position, Round round)
    {
        var name = NameOf(scene, position);
        var id = IdOf(scene, name, round);
        if (!_taken.Add(id))
        {
            throw (scene["id"] ?? scene).Error($"Two scenes have the id \"{id}\". Rename one.");
        }

        foreach (var known in new[] { name, id }.Distinct())
        {
            Meanings.TryAdd(known, []);
            Meanings[known].Add(id);
        }

        return (name, id);
    }

    /// <summary>
    /// Call it once all scenes are known. A choice of a scene that is skipped is not offered.
    /// </summary>
    public List<OutlineChoice> Resolve(IEnumerable<(string Label, Datum Target)> choices)
    {
        var offered = new List<OutlineChoice>();
        foreach (var (label, target) in choices)
        {
            var ids = Meanings.GetValueOrDefault(target.Text)
                ?? throw target.Error(
                    $"The story has no scene \"{target.Text}\". {Spelling.Suggest(target.Text, Meanings.Keys)}"
                );
            offered.AddRange(ids.Take(1).Select(id => new OutlineChoice(label, id)));
        }

        return offered;
    }

    /// <summary>A default counts the scenes in the file, so that no variable can change it.</summary>
    private string NameOf(Datum scene, int position) =>
        scene["id"] is { } id ? evaluator.Text(id) : $"scene{position + 1}";

    private string IdOf(Datum scene, string name, Round round) =>
        round.Index is { } index && !evaluator.IsComputed(scene["id"]) ? $"{name}-{index + 1}" : name;
}
