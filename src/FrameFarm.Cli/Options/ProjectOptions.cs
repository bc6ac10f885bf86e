using System.CommandLine;
using FrameFarm.Chromium;
using FrameFarm.Chromium.Painting;
using FrameFarm.Chromium.Playing;
using FrameFarm.Chromium.Verifying;
using FrameFarm.Cli.Configuration;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Jobs;
using FrameFarm.Limits;
using FrameFarm.Scripting;
using FrameFarm.Scripting.Projects;
using FrameFarm.Scripting.Running;
using FrameFarm.Stories;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Cli.Options;

/// <summary>Loads a story of any kind, and runs a project's script if the user trusts it.</summary>
internal sealed class ProjectOptions
{
    private const long Megabyte = 1 << 20;

    private static readonly ScriptOptions Defaults = new();
    private static readonly string[] StoriesWithoutCode = ["story.yaml", "story.yml", "story.json"];

    private readonly Option<bool> _trusted = new("--trusted") { Description = "Run the story's JavaScript" };
    private readonly Option<EngineChoice> _engine = new("--engine")
    {
        Description = "Who paints: auto, skia or chromium [default: auto]",
        HelpName = "name",
    };
    private readonly Option<string> _config = new("--config")
    {
        Description = "A project's settings [default: abeamer.ini]",
        HelpName = "file",
    };
    private readonly Option<uint> _timeout = new("--timeout")
    {
        Description = "Stop a script after this long [default: 60]",
        HelpName = "s",
    };
    private readonly Option<uint> _memory = new("--max-memory")
    {
        Description = "Stop a script at this size [default: 1024; for a browser, 4000]",
        HelpName = "MB",
    };
    private readonly Option<int> _logLevel = new("--ll")
    {
        Description = "From 1, show a script's console",
        HelpName = "level",
    };
    private readonly Option<string> _plugins = new("--allowed-plugins")
    {
        Description = "Refuse a story.json that names any other plugin",
        HelpName = "file",
    };

    public IEnumerable<Option> All => [_trusted, _engine, _config, _timeout, _memory, _logLevel, _plugins];

    /// <summary>
    /// With one, a trusted story's sample frames are compared with Chromium's, whichever the engine.
    /// </summary>
    public DifferenceHandler? OnDifference { get; set; }

    /// <inheritdoc cref="PageOptions.OnComparison"/>
    public Action<Comparison>? OnComparison { get; set; }

    public bool IsTrusted(ParseResult parsed) => parsed.GetValue(_trusted);

    /// <summary>It runs a bundle's scripts only if they are trusted.</summary>
    public MixedEngine EngineFor(ParseResult parsed, PluginList plugins) =>
        new(new SkiaEngine(plugins), IsTrusted(parsed))
        {
            BrowserLimits = limits => BrowserLimits(parsed, limits),
        };

    /// <summary>An option that is given, and that a farm cannot be told of when it loads a story itself.</summary>
    public Option? FindLocalOnly(ParseResult parsed) =>
        parsed.GetValue(_engine) != EngineChoice.Auto ? _engine
        : parsed.Has(_config) ? _config
        : null;

    public string? ConfigIn(ParseResult parsed) => parsed.GetValue(_config);

    /// <summary>
    /// The project at a path, unless that is another kind of story or has been teleported and is not trusted.
    /// </summary>
    public Project? Find(ParseResult parsed, string path) =>
        !parsed.GetValue(_trusted) && StoriesWithoutCode.Any(name => File.Exists(Path.Combine(path, name)))
            ? null
            : Project.Find(path, parsed.Limits(), ConfigIn(parsed));

    public LoadedStory Load(ParseResult parsed, string path, StoryOptions options)
    {
        var stories = StoriesWithoutCode.Select(name => Path.Combine(path, name));
        var decidingFiles = Project.FilesAt(path).Concat(stories).Append(ConfigIn(parsed)).OfType<string>();
        foreach (var deciding in decidingFiles)
        {
            options.OnFile?.Invoke(deciding);
        }

        if (parsed.GetValue(_plugins) is { } list)
        {
            AllowedPlugins.Check(list, path, options.Limits);
        }

        var project = Find(parsed, path);
        if (project is null && ConfigIn(parsed) is { } file && file != path)
        {
            var config = ProjectConfig.Read(file, options.Limits);
            options = options with
            {
                Width = options.Width ?? config.Width,
                Height = options.Height ?? config.Height,
            };
        }

        if (project is not null)
        {
            return LoadProject(parsed, project, options);
        }

        return IsTrusted(parsed) ? LoadTrusted(parsed, path, options) : LoadUntrusted(parsed, path, options);
    }

    /// <summary>What the project's script may use.</summary>
    /// <exception cref="BadRequestException">It may not run at all.</exception>
    public ScriptOptions Permit(ParseResult parsed, Project project)
    {
        if (!parsed.GetValue(_trusted))
        {
            throw new BadRequestException(
                $"{project.PageFile} builds its story with JavaScript. If you trust that code, add --trusted."
            );
        }

        var seconds = parsed.GetValue(_timeout);
        var bytes = parsed.GetValue(_memory) * Megabyte;
        return new ScriptOptions
        {
            TimeLimit = seconds > 0 ? TimeSpan.FromSeconds(seconds) : Defaults.TimeLimit,
            MemoryLimit = bytes > 0 ? bytes : Defaults.MemoryLimit,
            Log = LogIn(parsed),
        };
    }

    /// <summary>The flags for a project's script hold a page's browser too.</summary>
    private LimitSet BrowserLimits(ParseResult parsed, LimitSet limits)
    {
        Replace(Limit.FrameSeconds, parsed.GetValue(_timeout));
        Replace(Limit.BrowserMemory, parsed.GetValue(_memory) * Megabyte);
        return limits;

        void Replace(Limit limit, long given) =>
            limits = given > 0 ? limits.With(limit, Math.Min(given, limit.Ceiling)) : limits;
    }

    private Action<string>? LogIn(ParseResult parsed) =>
        parsed.GetValue(_logLevel) > 0 ? Messages.Note : null;

    private PageOptions PageOptionsIn(ParseResult parsed) =>
        new()
        {
            Engine = parsed.GetValue(_engine),
            OnDifference = OnDifference,
            OnComparison = OnComparison,
            Log = LogIn(parsed),
        };

    private LoadedStory LoadProject(ParseResult parsed, Project project, StoryOptions options)
    {
        var story = ProjectLoader.Load(project, options, Permit(parsed, project));
        var settling = EngineChooser.SettleAsync(story, project.PageFile, options, PageOptionsIn(parsed));
        return settling.GetAwaiter().GetResult();
    }

    private LoadedStory LoadUntrusted(ParseResult parsed, string path, StoryOptions options)
    {
        var engine = parsed.GetValue(_engine);
        if (engine == EngineChoice.Chromium)
        {
            throw new BadRequestException(
                "--engine chromium runs the story in a browser. If you trust it, add --trusted."
            );
        }

        var story = StoryLoader.Load(path, options);
        EngineChooser.CheckStoredChoice(story.Bundle, path, engine);
        return story;
    }

    private LoadedStory LoadTrusted(ParseResult parsed, string path, StoryOptions options)
    {
        var page = PageOptionsIn(parsed);
        options = options with { Limits = BrowserLimits(parsed, options.Limits) };

        // Every caller loads on a thread that may wait.
        return TrustedLoader.LoadAsync(path, options, page).GetAwaiter().GetResult();
    }
}
