using System.Text.Json.Nodes;
using FrameFarm.Animation;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Limits;

namespace FrameFarm.Stories.Batches;

/// <summary>The variables of one video of a batch.</summary>
/// <param name="Number">From 1; a header is not counted.</param>
/// <param name="Fault">Why the row could not be read, in which case it has no values.</param>
internal sealed record Row(int Number, JsonObject Values, string? Fault = null)
{
    /// <summary>
    /// A value as a template would print it, or null if the row has none that is a text, a number or a
    /// boolean.
    /// </summary>
    public string? TextOf(string name)
    {
        var value = Values[name] ?? Values.FirstOrDefault(column => IsSame(column.Key, name)).Value;
        return (value as JsonValue)?.ToString();
    }

    /// <summary>
    /// What a placeholder in an output's name stands for: a value, or else the row's number.
    /// </summary>
    public string? NamePart(string name) => TextOf(name) ?? (IsSame("row", name) ? $"{Number}" : null);

    /// <summary>The row's values win over those that all rows share.</summary>
    /// <exception cref="StoryException">A shared variable is wrong.</exception>
    public StoryOptions Over(StoryOptions shared)
    {
        var all = DatumJson.ObjectOf(shared.ReadVariables(new Budget(shared.Limits)).Values);
        var outranked = all.Select(variable => variable.Key).Where(HasUnderAnotherSpelling).ToList();
        foreach (var name in outranked)
        {
            all.Remove(name);
        }

        foreach (var (name, value) in Values)
        {
            all[VariableOf(name)] = value?.DeepClone() ?? "";
        }

        var columns = Values.Select(column => VariableOf(column.Key)).Order(StringComparer.Ordinal);
        return shared with
        {
            Vars = new Dictionary<string, string>(),
            VarsJson = all.ToJsonString(),
            Columns = Values.Count == 0 ? null : [.. columns],
        };
    }

    private bool HasUnderAnotherSpelling(string name) =>
        !Values.ContainsKey(name) && Values.Any(column => IsSame(column.Key, name));

    private static string VariableOf(string column) => StoryVariables.CamelCase(column.Trim());

    private static bool IsSame(string column, string name) => Spelling.Plain(column) == Spelling.Plain(name);
}
