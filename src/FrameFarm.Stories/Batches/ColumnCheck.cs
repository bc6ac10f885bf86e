using System.Text.Json.Nodes;
using FrameFarm.Animation;
using FrameFarm.Compiling.Inputs;

namespace FrameFarm.Stories.Batches;

/// <summary>Holds a table's columns against a story's variables, without loading any row.</summary>
internal sealed class ColumnCheck
{
    private readonly IReadOnlyList<Row> _rows;
    private readonly IReadOnlyList<StoryInput> _inputs;
    private readonly string _plainStory;

    /// <summary>By their plain spellings.</summary>
    private readonly OrderedDictionary<string, string> _names = [];

    /// <param name="story">The text of all its files, in which any variable that it uses is named.</param>
    public ColumnCheck(IReadOnlyList<Row> rows, IReadOnlyList<StoryInput> inputs, string story)
    {
        _rows = rows;
        _inputs = inputs;
        _plainStory = Spelling.Plain(story);
        foreach (var column in rows.SelectMany(row => row.Values, (_, cell) => cell.Key).Distinct())
        {
            _names.TryAdd(Spelling.Plain(column), column);
        }
    }

    /// <summary>Whether two names stand for one variable.</summary>
    public static bool IsSame(string one, string other) => Spelling.Plain(one) == Spelling.Plain(other);

    public bool Has(string variable) => _names.ContainsKey(Spelling.Plain(variable));

    public bool IsInStory(string name) =>
        _plainStory.Contains(Spelling.Plain(name), StringComparison.Ordinal);

    /// <summary>A sentence on why a variable may have no column, if there is a likely reason.</summary>
    public string? ExplainLackOf(string variable) =>
        Spelling.Nearest(variable, _names.Values) is { } misspelt
            ? $"Is the column \"{misspelt}\" meant to be it?"
            : WarnOfWrappedRows();

    /// <param name="usedElsewhere">Columns that have a use outside the story, as in the rows' names.</param>
    public IEnumerable<string> WarnOfUnused(IEnumerable<string> usedElsewhere)
    {
        if (WarnOfWrappedRows() is { } wrapped)
        {
            return [wrapped];
        }

        // Every story has a use for a width and a height.
        var used = usedElsewhere.Concat(["width", "height"]).Select(Spelling.Plain).ToHashSet();
        var unused = _names
            .Values.Where(name => !used.Contains(Spelling.Plain(name)) && !IsInStory(name))
            .ToList();
        var unset = _inputs.Select(input => input.Name).Where(name => !Has(name)).ToList();
        var warnings = new List<string>();
        foreach (var column in unused)
        {
            if (Spelling.Nearest(column, unset) is { } meant)
            {
                warnings.Add($"The story does not use the column \"{column}\". Did you mean \"{meant}\"?");
            }
        }

        var usesNone = unused.Count > 0 && unused.Count == _names.Count;
        if (usesNone && unset is not [] && warnings is [])
        {
            warnings.Add(
                "The story uses none of the table's columns. Name them in a header, as its variables are named: "
                    + $"{string.Join(", ", unset)}."
            );
        }

        return warnings;
    }

    private string? WarnOfWrappedRows()
    {
        if (_rows is not [var only])
        {
            return null;
        }

        var wrapper = only.Values.FirstOrDefault(cell =>
            cell.Value is JsonArray and [JsonObject, ..]
            && !_inputs.Any(input => IsSame(input.Name, cell.Key))
        );
        return wrapper.Value is null
            ? null
            : $"The table is one object, and so one row. If \"{wrapper.Key}\" holds the rows, send that list alone.";
    }
}
