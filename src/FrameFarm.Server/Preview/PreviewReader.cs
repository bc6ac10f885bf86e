using System.Collections.ObjectModel;
using System.Text.Json;
using System.Text.Json.Nodes;
using FrameFarm.Bundles;
using FrameFarm.Chromium.Browsers;
using FrameFarm.Compiling.Inputs;
using FrameFarm.Farm.Jobs;
using FrameFarm.Limits;
using FrameFarm.Server.Configuration;
using FrameFarm.Stories;
using FrameFarm.Stories.Batches;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Previews;

namespace FrameFarm.Server.Preview;

/// <param name="Bundle">That of the last good story.</param>
internal sealed record PreviewReading(PreviewState State, Bundle? Bundle, WatchedFiles Files);

/// <summary>Reads the story under preview from the disk, with a view's variables, row and size.</summary>
internal sealed partial class PreviewReader : IDisposable
{
    private readonly PreviewSettings _settings;
    private readonly StoryOptions _shared;
    private readonly ILogger _log;
    private readonly string _path;
    private readonly PreviewRows? _rows;
    private readonly WorkThread _thread = new();

    /// <summary>Those of the last file that could be parsed, so that the form stays while one cannot.</summary>
    private IReadOnlyList<StoryInput> _inputs = [];

    public PreviewReader(PreviewSettings settings, LimitSet limits, DateTimeOffset now, ILogger log)
    {
        _settings = settings;
        _shared = settings.Options with { ConfineFiles = true, Now = now, Limits = limits };
        _log = log;
        _path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(settings.Path));
        _rows = settings.Table is { } table ? new PreviewRows(table, _path, limits) : null;
    }

    private string Folder => Directory.Exists(_path) ? _path : Path.GetDirectoryName(_path)!;

    private string Name =>
        Path.GetFileName(Path.GetFileNameWithoutExtension(_path) is "story" or "index" ? Folder : _path);

    /// <summary>Readings take their turns on one thread. An error is part of the answer.</summary>
    /// <param name="last">Has what is shown if this one fails.</param>
    public Task<PreviewReading> ReadAsync(
        PreviewView view,
        ViewStamp stamp,
        PreviewReading? last,
        CancellationToken cancellation
    )
    {
        return Task.Run(ReadInTurnAsync, cancellation).WaitAsync(cancellation);

        async Task<PreviewReading> ReadInTurnAsync()
        {
            await _thread;
            return Read(view, stamp, last, cancellation);
        }
    }

    public void Dispose() => _thread.Dispose();

    private PreviewReading Read(
        PreviewView view,
        ViewStamp stamp,
        PreviewReading? last,
        CancellationToken cancellation
    )
    {
        var files = new WatchedFiles();
        var edits = view.Variables ?? [];
        var size = SizeOf(view);
        var state = new PreviewState(
            $"{Guid.NewGuid():N}",
            Name,
            last?.State.Story,
            Error: null,
            last?.State.Warnings ?? [],
            edits
        )
        {
            View = stamp,
            Table = last?.State.Table,
            Sizes = [.. _settings.Sizes.Select(each => each.Name)],
            Size = size?.Name,
        };
        var bundle = last?.Bundle;
        JsonObject given = [];
        string? faulty = null;
        try
        {
            var options = _shared with { OnFile = files.Add, Cancellation = cancellation };
            options = size is null ? options : options with { Width = size.Width, Height = size.Height };
            ListInputs(options);
            var row = new Row(1, []);
            if (_settings.Table is { } table)
            {
                files.Add(table);
                var rows = _rows!.Read(_inputs);
                var number = Math.Clamp(view.Row ?? 1, 1, rows.Count);
                state = state with
                {
                    Table = new PreviewedTable(Path.GetFileName(table), number, rows.Count),
                };
                row = rows[number - 1];
                if (row.Fault is not null)
                {
                    throw new StoryException(new Diagnostic(table, 0, 0, $"row {number}", row.Fault));
                }
            }

            given = JsonNode.Parse(row.Over(options).VarsJson!)!.AsObject();
            var loaded = _settings.Load(WithEdits(options, row, edits));
            state = state with
            {
                Story = PreviewedStory.Of(loaded.Bundle, options.Plugins, options.Limits, cancellation),
                Warnings = [.. loaded.Warnings.Select(WithinFolder)],
            };
            bundle = loaded.Bundle;
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            // Whatever a half-written story does to the loader, the next save may mend it.
            if (error is not (StoryException or BadRequestException or LimitException or BrowserException))
            {
                LogFailed(_log, error);
            }

            var fault = (error as StoryException)?.Diagnostic ?? new Diagnostic(Name, error.Message);
            state = state with { Error = WithinFolder(fault) };
            faulty = (error as StoryException)?.Variable;
        }

        var settled = state.Story?.Score.Variables ?? ReadOnlyDictionary<string, JsonElement>.Empty;
        var fields = FormField.ListFor(_inputs, given, edits, settled, isSettledNow: state.Error is null);
        var faultyField = faulty is null
            ? null
            : fields.Find(field => FormField.AreOneName(field.Name, faulty));
        return new PreviewReading(
            state with
            {
                Fields = fields,
                FaultyField = faultyField?.Name,
            },
            bundle,
            files
        );
    }

    private PreviewSize? SizeOf(PreviewView view) =>
        _settings.Sizes is [var first, ..] sizes
            ? sizes.FirstOrDefault(size => size.Name == view.Size, first)
            : null;

    private void ListInputs(StoryOptions options)
    {
        try
        {
            _inputs = _settings.ListInputs(options);
        }
        catch (Exception error) when (error is StoryException or BadRequestException)
        {
            // Loading meets the same fault, and notes every file whose change could mend it.
        }
    }

    /// <summary>A name that the story declares is set as it is spelt. Any other counts as a column.</summary>
    private StoryOptions WithEdits(StoryOptions options, Row row, JsonObject edits)
    {
        var isDeclared = edits.ToLookup(edit => _inputs.Any(input => input.Name == edit.Key));
        var cells = row.Values.Where(cell => !edits.Any(edit => FormField.AreOneName(edit.Key, cell.Key)));
        var columns = cells
            .Concat(isDeclared[false])
            .Select(one => KeyValuePair.Create(one.Key, one.Value?.DeepClone()));
        options = (row with { Values = new JsonObject(columns) }).Over(options);

        var variables = JsonNode.Parse(options.VarsJson!)!.AsObject();
        foreach (var (name, value) in isDeclared[true])
        {
            variables[name] = value?.DeepClone() ?? "";
        }

        return options with
        {
            VarsJson = variables.ToJsonString(),
        };
    }

    private Diagnostic WithinFolder(Diagnostic diagnostic) =>
        File.Exists(diagnostic.File)
            ? diagnostic with
            {
                File = Path.GetRelativePath(Folder, diagnostic.File),
            }
            : diagnostic;

    [LoggerMessage(LogLevel.Error, "The story under preview could not be read")]
    private static partial void LogFailed(ILogger log, Exception error);
}
