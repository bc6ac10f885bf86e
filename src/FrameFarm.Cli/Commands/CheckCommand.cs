using System.CommandLine;
using FrameFarm.Chromium.Browsers;
using FrameFarm.Chromium.Painting;
using FrameFarm.Cli.Configuration;
using FrameFarm.Cli.Options;
using FrameFarm.Cli.Rendering;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Jobs;
using FrameFarm.Limits;
using FrameFarm.Media.Video;
using FrameFarm.Stories;
using FrameFarm.Stories.Batches;
using FrameFarm.Stories.Plugins;
using FrameFarm.Stories.Sass;

namespace FrameFarm.Cli.Commands;

internal sealed class CheckCommand : Command
{
    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print the story's size and warnings as one JSON object",
    };
    private readonly Option<bool> _verify = new("--verify")
    {
        Description = "Compare sample frames with Chromium's, and fail if any differs",
    };
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = $"For the pictures of those that differ [default: {Verification.UsualFolder}]",
        HelpName = "folder",
    };
    private readonly Option<string> _data = new("--data")
    {
        Description = "Check the story with each row of CSV, xlsx or JSON",
        HelpName = "file",
    };
    private readonly StoryArguments _story;

    public CheckCommand()
        : base("check", "List a story's errors and warnings; with no story, check the installation")
    {
        _story = new StoryArguments(this, isOptional: true);
        this.AddAll(_data, _json, _verify, _output);
        SetAction(CheckAsync);
    }

    private static async Task<int> CheckInstallationAsync(LimitSet limits, CancellationToken cancellation)
    {
        bool[] results =
        [
            await ReportAsync("engine", () =>
                Task.FromResult(
                    NodeVersions
                        .WithoutEncoder(new MixedEngine(new SkiaEngine(), allowsScripts: false))
                        .Engine
                )
            ),
            await ReportAsync("encoder", () => EncoderVersions.ProbeAsync(VideoCodec.Software, cancellation)),
            await ReportAsync("fonts", () => Task.FromResult(CheckFonts(limits))),
            await ReportAsync("cache", () => Task.FromResult(CheckCache())),
        ];
        await ReportBrowserAsync();
        ReportSass();
        return results.All(isSound => isSound) ? ExitStatus.Done : ExitStatus.Failed;
    }

    private static async Task<bool> ReportAsync(string part, Func<Task<string>> check)
    {
        try
        {
            Console.WriteLine($"ok      {part, -8} {await check()}");
            return true;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            Console.WriteLine(
                $"FAILED  {part, -8} {Messages.OfMissingLibrary(error) ?? error.GetBaseException().Message}"
            );
            return false;
        }
    }

    /// <summary>Only pages with scripts need one, so its lack is no failure.</summary>
    private static async Task ReportBrowserAsync()
    {
        var lack = $"Only pages with scripts need Chromium, and none was found. {BrowserLocator.HowToGetOne}";
        try
        {
            Console.WriteLine(
                BrowserLocator.Find() is { } program
                    ? $"ok      browser  {await BrowserVersion.OfAsync(program)}"
                    : $"note    browser  {lack}"
            );
        }
        catch (BrowserException error)
        {
            Console.WriteLine($"note    browser  {error.Message}");
        }
    }

    private static void ReportSass() =>
        Console.WriteLine(
            SassProgram.Find() is { } program
                ? $"ok      sass     {program}"
                : $"note    sass     Only Sass files need it, and none was found. {SassProgram.HowToGetOne}"
        );

    private static string CheckCache()
    {
        using var cache = new RenderCache(Settings.Variable("FRAMEFARM_CACHE_DIR"));
        return cache.Folder;
    }

    /// <summary>Paints a story that uses each generic family, as a user's would.</summary>
    private static string CheckFonts(LimitSet limits)
    {
        var folder = Directory.CreateTempSubdirectory("framefarm-");
        try
        {
            var path = Path.Combine(folder.FullName, "story.json");
            using var source = typeof(CheckCommand).Assembly.GetManifestResourceStream("type-specimen.json")!;
            using (var file = File.Create(path))
            {
                source.CopyTo(file);
            }

            var story = StoryLoader.Load(path, new StoryOptions { Limits = limits });
            using var renderer = new FrameRenderer(
                story.Bundle,
                scale: 1,
                PluginList.None,
                limits,
                CancellationToken.None
            );
            renderer.Render(0);
            return story.Warnings is [var first, ..]
                ? throw new InvalidOperationException(first.Message)
                : "serif, sans-serif, monospace, Arabic, Chinese and emoji";
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private Task<int> CheckAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var verification = VerificationIn(parsed, cancellation);
        if (parsed.GetValue(_data) is { } table)
        {
            return verification is null
                ? CheckRowsAsync(parsed, table, cancellation)
                : throw new BadRequestException(
                    "--verify compares one story. Give a row's values with --var, and leave out --data."
                );
        }

        return _story.PathIn(parsed) is null
            ? CheckInstallationAsync(parsed.Limits(), cancellation)
            : CheckStoryAsync(parsed, verification, cancellation);
    }

    /// <summary>Null if none is asked for.</summary>
    private Verification? VerificationIn(ParseResult parsed, CancellationToken cancellation)
    {
        if (!parsed.GetValue(_verify))
        {
            return parsed.Has(_output)
                ? throw new BadRequestException(
                    "--output is for the pictures of --verify. Add that, or leave it out."
                )
                : null;
        }

        if (_story.PathIn(parsed) is null)
        {
            throw new BadRequestException(
                "--verify compares a story's frames with Chromium's. Name a story."
            );
        }

        if (!_story.Projects.IsTrusted(parsed))
        {
            throw new BadRequestException(
                "--verify shows the story in a browser. If you trust it, add --trusted."
            );
        }

        return new Verification(parsed.GetValue(_output) ?? Verification.UsualFolder, cancellation);
    }

    private static void Show(IReadOnlyList<Diagnostic> warnings)
    {
        foreach (var warning in warnings)
        {
            Messages.Warning(warning.ToString());
        }
    }

    private async Task<int> CheckRowsAsync(ParseResult parsed, string table, CancellationToken cancellation)
    {
        var path = _story.PathIn(parsed)
            ?? throw new BadRequestException("--data gives a story its variables. Name a story.");
        var options = _story.OptionsIn(parsed);
        var inputs = _story.InputsIn(parsed, options);
        var wanted = StoryLoader.VariablesOf(path, options.Limits);
        var rows = RowFile.Read(table, options.Limits, wanted, Messages.Note, inputs);

        var check = new TableCheck(new StoryCheck(_story, parsed), table, rows);
        await check.RunAsync(options, cancellation);
        if (parsed.GetValue(_json))
        {
            Messages.Json(check.WriteTo);
        }
        else
        {
            Console.WriteLine(check.Summary);
        }

        return check.Status;
    }

    private async Task<int> CheckStoryAsync(
        ParseResult parsed,
        Verification? verification,
        CancellationToken cancellation
    )
    {
        verification?.Watch(_story.Projects);
        var story = await new StoryCheck(_story, parsed).RunAsync(
            _story.OptionsIn(parsed),
            Show,
            cancellation
        );
        verification?.RemoveFormerPictures();

        var facts = story.Bundle.Facts;
        if (parsed.GetValue(_json))
        {
            Messages.Json(json =>
            {
                json.WriteFacts(facts);
                json.WriteEngine([StoryJson.EngineOf(story.Bundle)]);
                json.WriteWarnings(story.Warnings);
                verification?.WriteTo(json);
            });
        }
        else
        {
            Console.WriteLine(
                $"{_story.PathIn(parsed)}: {Messages.Count(facts.FrameCount, "frame")} of {facts.Width}x{facts.Height} "
                    + $"at {facts.Rate.PerSecond:0.##} fps, {Messages.Count(story.Warnings.Count, "warning")}"
            );
            verification?.Print();
        }

        return verification is { HasDifferences: true } ? ExitStatus.Failed : ExitStatus.Done;
    }
}
