using System.Text.Json.Nodes;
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
    private readonly ColumnCheck _columns;

    /// <param name="options">With the values that all rows share.</param>
    public BatchTrial(ProjectFolder folder, StoryOptions options, IEnumerable<Row> rows)
    {
        _folder = folder;
        _options = options;
        _inputs = folder.InputsWith(options);
        _rows = [.. rows.Where(row => row.Fault is null)];
        _shared = JsonNode.Parse(options.VarsJson!)!.AsObject();
        _columns = new ColumnCheck(_rows, _inputs, folder.ReadCode());
    }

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
        return [.. _columns.WarnOfUnused(columnsInNames), .. files.WarnOfUnused(MayUse)];
    }

    private bool IsShared(string name) => _shared.Any(value => ColumnCheck.IsSame(value.Key, name));

    private void RefuseMissingVariable()
    {
        // A route may leave out the only scene that asks for a variable which is not declared.
        var required = _inputs.Where(input =>
            input.IsRequired && (input.Type is not null || _options.Route is null)
        );
        if (
            required.FirstOrDefault(input => !_columns.Has(input.Name) && !IsShared(input.Name))
            is not { } missing
        )
        {
            return;
        }

        var mend = _columns.ExplainLackOf(missing.Name)
            ?? "Add a column of that name, or give one value for all rows.";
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

        var sampled = _inputs.Where(input => _columns.Has(input.Name) && !IsShared(input.Name));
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
            ? IsShared(name) && !_columns.Has(name)
            : error.Diagnostic.File is "--fps" or "--duration" or "--width" or "--height";

    /// <summary>A name may also be put together, as in <c>photo-{{id}}.png</c>.</summary>
    private bool MayUse(string path, string? variable)
    {
        if (variable is not null)
        {
            return _columns.IsInStory(variable);
        }

        var name = Path.GetFileName(path);
        return _columns.IsInStory(name)
            || PartsOf(Path.GetFileNameWithoutExtension(name)).Any(StemsOfValues.Contains);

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
