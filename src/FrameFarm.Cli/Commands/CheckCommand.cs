using System.CommandLine;
using FrameFarm.Cli.Configuration;
using FrameFarm.Cli.Options;
using FrameFarm.Cli.Rendering;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Jobs;
using FrameFarm.Limits;
using FrameFarm.Media.Video;
using FrameFarm.Stories;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Cli.Commands;

internal sealed class CheckCommand : Command
{
    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print the story's size and warnings as one JSON object",
    };
    private readonly StoryArguments _story;

    public CheckCommand()
        : base("check", "List a story's errors and warnings; with no story, check the installation")
    {
        _story = new StoryArguments(this, isOptional: true);
        Add(_json);
        SetAction(
            (parsed, cancellation) =>
                _story.PathIn(parsed) is null
                    ? CheckInstallationAsync(parsed.Limits(), cancellation)
                    : CheckStoryAsync(parsed, cancellation)
        );
    }

    private static async Task<int> CheckInstallationAsync(LimitSet limits, CancellationToken cancellation)
    {
        bool[] results =
        [
            await ReportAsync("engine", () =>
                Task.FromResult(NodeVersions.WithoutEncoder(new SkiaEngine()).Engine)
            ),
            await ReportAsync("encoder", () => EncoderVersions.ProbeAsync(VideoCodec.Software, cancellation)),
            await ReportAsync("fonts", () => Task.FromResult(CheckFonts(limits))),
            await ReportAsync("cache", () => Task.FromResult(CheckCache())),
        ];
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

    private async Task<int> CheckStoryAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var story = await _story.LoadAsync(parsed, _story.OptionsIn(parsed), cancellation);
        var facts = story.Bundle.Facts;
        if (parsed.GetValue(_json))
        {
            Messages.Json(json =>
            {
                json.WriteFacts(facts);
                json.WriteEngine([StoryJson.EngineOf(story.Bundle)]);
                json.WriteWarnings(story.Warnings);
            });
        }
        else
        {
            Console.WriteLine(
                $"{_story.PathIn(parsed)}: {Messages.Count(facts.FrameCount, "frame")} of {facts.Width}x{facts.Height} "
                    + $"at {facts.Rate.PerSecond:0.##} fps, {Messages.Count(story.Warnings.Count, "warning")}"
            );
        }

        return ExitStatus.Done;
    }
}
