using System.Collections.Concurrent;
using System.CommandLine;
using FrameFarm.Cli.Configuration;
using FrameFarm.Cli.Terminal;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Inputs;
using FrameFarm.Farm.Jobs;
using FrameFarm.Server.Configuration;
using FrameFarm.Stories;
using FrameFarm.Stories.Downloads;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Cli.Options;

/// <summary>A story, with the options that are fixed in its bundle.</summary>
internal sealed class StoryArguments
{
    private readonly Argument<string> _story = new("story")
    {
        Description = "A story's file, a folder that has one, or a bundle",
    };
    private readonly Option<string> _film = new("--bkg-movie")
    {
        Description = "Lay the story over this film",
        HelpName = "file",
    };
    private readonly Option<bool> _offline = new("--offline")
    {
        Description = "Download no image, style sheet, font or script",
    };
    private readonly ShapeOptions _shape = new();
    private readonly VariableOptions _variables;
    private readonly ConcurrentDictionary<object, bool> _shown = [];
    private readonly List<Option> _options;

    public StoryArguments(Command command, bool isOptional = false)
    {
        _story.Arity = isOptional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne;
        var others = command.Options.Count;
        command.Add(_story);
        command.AddAll([.. _shape.All, _film]);
        _variables = new VariableOptions(command);
        command.AddAll([_shape.Strict, _offline, .. Projects.All]);
        _options = [.. command.Options.Skip(others)];
    }

    public ProjectOptions Projects { get; } = new();

    /// <summary>Gives the story when the argument does not.</summary>
    public Func<ParseResult, string>? DefaultPath { get; set; }

    public string? PathIn(ParseResult parsed)
    {
        var path = parsed.GetValue(_story) ?? DefaultPath?.Invoke(parsed);
        return path is ""
            ? throw new BadRequestException("The story's path is empty. Name a file or a folder.")
            : path;
    }

    public StoryOptions OptionsIn(ParseResult parsed)
    {
        var options = _shape.Over(_variables.Read(parsed), parsed);
        var isOffline =
            parsed.GetValue(_offline) || Settings.Variable("FRAMEFARM_OFFLINE") is not (null or "0");
        return options with
        {
            BackgroundMovie = parsed.GetValue(_film),
            Downloader = isOffline ? null : new Downloader(options.Limits),
        };
    }

    public bool IsStrict(ParseResult parsed) => parsed.GetValue(_shape.Strict);

    /// <summary>The variables that the story takes. A project's script does not tell its own.</summary>
    public IReadOnlyList<StoryInput> InputsIn(ParseResult parsed, StoryOptions options)
    {
        var path = PathIn(parsed)!;
        return Projects.Find(parsed, path) is null ? StoryLoader.InputsOf(path, options) : [];
    }

    /// <summary>Loads the story and shows those of its warnings that have not been shown.</summary>
    public Task<LoadedStory> LoadAsync(
        ParseResult parsed,
        StoryOptions options,
        CancellationToken cancellation
    ) => LoadAsync(parsed, options, ShowNew, cancellation);

    /// <param name="onWarnings">Is given the story's warnings, even if --strict then refuses it.</param>
    public async Task<LoadedStory> LoadAsync(
        ParseResult parsed,
        StoryOptions options,
        Action<IReadOnlyList<Diagnostic>> onWarnings,
        CancellationToken cancellation
    )
    {
        options = options with { Cancellation = cancellation };
        var story = await Task.Run(() => Load(parsed, options)).WaitAsync(cancellation);
        foreach (var note in story.Notes.Where(note => _shown.TryAdd(note, true)))
        {
            Messages.Note($"note: {note}");
        }

        onWarnings(story.Warnings);
        if (parsed.GetValue(_shape.Strict) && story.Warnings.Count > 0)
        {
            var count = Messages.Count(story.Warnings.Count, "warning");
            throw new BadRequestException($"{PathIn(parsed)} has {count}, and --strict allows none.");
        }

        return story;
    }

    /// <summary>
    /// Gives null if no story is named. What is wrong inside one is for the preview to show.
    /// </summary>
    public PreviewSettings? PreviewIn(ParseResult parsed, PluginList plugins)
    {
        if (PathIn(parsed) is not { } path)
        {
            RefuseOptions(parsed);
            return null;
        }

        if (!Path.Exists(path))
        {
            throw new BadRequestException($"{path}: {NearFiles.NoSuchFile(path)}");
        }

        var first = OptionsIn(parsed) with { Plugins = plugins };
        return new PreviewSettings(path, first, options => LoadForPreview(parsed, options))
        {
            Engine = Projects.IsTrusted(parsed) ? Projects.EngineFor(parsed, plugins) : null,
        };
    }

    private void ShowNew(IReadOnlyList<Diagnostic> warnings)
    {
        foreach (var warning in warnings.Where(warning => _shown.TryAdd(warning, true)))
        {
            Messages.Warning(warning.ToString());
        }
    }

    private void RefuseOptions(ParseResult parsed)
    {
        if (_options.Find(parsed.Has) is { } idle)
        {
            throw new BadRequestException(
                $"{idle.Name} is for a story under preview. Name one, or leave the option out."
            );
        }
    }

    private LoadedStory LoadForPreview(ParseResult parsed, StoryOptions options)
    {
        var story = Load(parsed, options);
        if (parsed.GetValue(_shape.Strict) && story.Warnings is [var warning, ..])
        {
            throw new StoryException(warning);
        }

        return story;
    }

    private LoadedStory Load(ParseResult parsed, StoryOptions options) =>
        Projects.Load(parsed, PathIn(parsed)!, options);
}
