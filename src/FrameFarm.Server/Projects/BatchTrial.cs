using System.Text.Json.Nodes;
using FrameFarm.Animation;
using FrameFarm.Chromium;
using FrameFarm.Compiling.Inputs;
using FrameFarm.Farm.Preparing;
using FrameFarm.Stories;
using FrameFarm.Stories.Batches;

namespace FrameFarm.Server.Projects;

/// <summary>
/// Looks for the mistakes that would spoil every row of a batch. It loads no row, since a bad one is to fail
/// alone.
/// </summary>
internal sealed class BatchTrial
{
    private readonly ProjectFolder _folder;
    private readonly StoryOptions _options;
    private readonly IReadOnlyList<StoryInput> _inputs;
    private readonly List<Row> _rows;
    private readonly JsonObject _shared;

    /// <summary>By their plain spellings.</summary>
    private readonly OrderedDictionary<string, string> _columns = [];

    /// <param name="options">With the values that all rows share.</param>
    public BatchTrial(ProjectFolder folder, StoryOptions options, IEnumerable<Row> rows)
    {
        _folder = folder;
        _options = options;
        _inputs = folder.InputsWith(options);
        _rows = [.. rows.Where(row => row.Fault is null)];
        _shared = JsonNode.Parse(options.VarsJson!)!.AsObject();
        foreach (var column in _rows.SelectMany(row => row.Values, (_, cell) => cell.Key).Distinct())
        {
            _columns.TryAdd(Spelling.Plain(column), column);
        }
    }

    /// <summary>The story's own text, in which any variable or file that it uses is named.</summary>
    private string PlainText => field ??= Spelling.Plain(_folder.ReadCode());

    /// <summary>Gives the warnings.</summary>
    /// <param name="columnsInNames">Those that the rows' names are made of.</param>
    /// <exception cref="ProjectException">A required variable has no value.</exception>
    /// <exception cref="StoryException">A shared value or an option is wrong.</exception>
    public List<string> Run(OwnFiles files, IEnumerable<string> columnsInNames)
    {
        if (_rows is [])
        {
            return [];
        }

        RefuseMissingVariable();
        TrySharedValues();
        return [.. WarnOfColumns(columnsInNames), .. files.WarnOfUnused(MayUse)];
    }

    private bool HasColumn(string name) => _columns.ContainsKey(Spelling.Plain(name));

    private bool IsShared(string name) =>
        _shared.Any(value => Spelling.Plain(value.Key) == Spelling.Plain(name));

    private bool IsInStory(string name) => PlainText.Contains(Spelling.Plain(name), StringComparison.Ordinal);

    private void RefuseMissingVariable()
    {
        // A route may leave out the only scene that asks for a variable which is not declared.
        var required = _inputs.Where(input =>
            input.IsRequired && (input.Type is not null || _options.Route is null)
        );
        if (
            required.FirstOrDefault(input => !HasColumn(input.Name) && !IsShared(input.Name))
            is not { } missing
        )
        {
            return;
        }

        var mend = Spelling.Nearest(missing.Name, _columns.Values) is { } misspelt
            ? $"Is the column \"{misspelt}\" meant to be it?"
            : WarnOfWrappedRows() ?? "Add a column of that name, or give one value for all rows.";
        throw new ProjectException(
            $"The variable \"{missing.Name}\" is required, but it has no column and no shared value. {mend}"
        )
        {
            Variable = missing.Name,
        };
    }

    private void TrySharedValues()
    {
        if (_shared.Count == 0 && _options is { Fps: null, Duration: null, Width: null, Height: null })
        {
            return;
        }

        var sampled = _inputs.Where(input => HasColumn(input.Name) && !IsShared(input.Name));
        var options = Samples.AddTo(_options, sampled);
        Filling.AllowOnlyMediaByUrl(options);
        try
        {
            ScriptProbe.LoadIfScriptless(_folder.StoryFile, options);
        }
        catch (StoryException error) when (!IsShared(error))
        {
            // It may come of a sample. If it does not, each row says so.
        }
    }

    private bool IsShared(StoryException error) =>
        error.Variable is { } name
            ? IsShared(name) && !HasColumn(name)
            : error.Diagnostic.File is "--fps" or "--duration" or "--width" or "--height";

    private IEnumerable<string> WarnOfColumns(IEnumerable<string> columnsInNames)
    {
        // Every story has a use for a width and a height.
        var used = columnsInNames.Concat(["width", "height"]).Select(Spelling.Plain).ToHashSet();
        var unused = _columns.Values.Where(name => !used.Contains(Spelling.Plain(name)) && !IsInStory(name));
        var unset = _inputs.Select(input => input.Name).Where(name => !HasColumn(name)).ToList();
        var slips = unused
            .Select(column => (Column: column, Meant: Spelling.Nearest(column, unset)))
            .ToList();
        if (WarnOfWrappedRows() is { } wrapped)
        {
            return [wrapped];
        }

        if (slips.Count == _columns.Count && unset is not [] && slips.TrueForAll(slip => slip.Meant is null))
        {
            return
            [
                "The story uses none of the table's columns. Name them in a header, as its variables are named: "
                    + $"{string.Join(", ", unset)}.",
            ];
        }

        return slips
            .Where(slip => slip.Meant is not null)
            .Select(slip =>
                $"The story does not use the column \"{slip.Column}\". Did you mean \"{slip.Meant}\"?"
            );
    }

    private string? WarnOfWrappedRows()
    {
        var lists = _rows is [var only]
            ? only.Values.Where(cell => cell.Value is JsonArray and [JsonObject, ..])
            : [];
        var wrapper = lists
            .Select(cell => cell.Key)
            .FirstOrDefault(name =>
                !_inputs.Any(input => Spelling.Plain(input.Name) == Spelling.Plain(name))
            );
        return wrapper is null
            ? null
            : $"The table is one object, and so one row. If \"{wrapper}\" holds the rows, send that list alone.";
    }

    /// <summary>A name may also be put together, as in <c>photo-{{id}}.png</c>.</summary>
    private bool MayUse(string path, string? variable)
    {
        if (variable is not null)
        {
            return IsInStory(variable);
        }

        var name = Path.GetFileName(path);
        return IsInStory(name) || PartsOf(Path.GetFileNameWithoutExtension(name)).Any(StemsOfValues.Contains);

        static IEnumerable<string> PartsOf(string stem) =>
            Enumerable
                .Range(0, stem.Length)
                .SelectMany(start => Enumerable.Range(1, stem.Length - start), stem.Substring);
    }

    private HashSet<string> StemsOfValues =>
        field ??= _rows
            .Select(row => row.Values)
            .Append(_shared)
            .SelectMany(Filling.TextsIn)
            .SelectMany(text => new[] { text.Trim(), Path.GetFileNameWithoutExtension(text.Trim()) })
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
}
