using System;
using System.IO;
using System.Linq;
using System.Text.Json;
using System.Threading;
using System.Threading.Tasks;
using FrameFarm.Authoring;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Plugins;
using Microsoft.Extensions.Hosting;

namespace Released.Program;

/// <summary>
/// A user's program. It makes the C# bundle and describes all the bundles, and names much of the public API.
/// </summary>
public static class Program
{
    public static async Task Main(string[] args)
    {
        if (args is ["pack", var output])
        {
            var story = await NewStory().BuildAsync();
            using var file = File.Create(output);
            BundleArchive.Write(story.Bundle, file);
        }
        else if (args is ["describe", var path])
        {
            using var file = File.OpenRead(path);
            var bundle = BundleArchive.Read(file);
            Console.WriteLine(
                JsonSerializer.Serialize(new { bundle.Hash, bundle.Facts }, JsonSerializerOptions.Web)
            );
        }
    }

    public static async Task<string> RenderAsync(string output)
    {
        var options = new RenderOptions
        {
            Workers = 1,
            Settings = new RenderSettings(OutputFormat.Png),
            Progress = new Progress<JobStatus>(),
        };
        try
        {
            var result = await NewStory().RenderAsync(output, options);
            return $"{result.Job.State}, {result.Job.FramesDone} frames, {result.Warnings.Count} warnings";
        }
        catch (RenderException error)
        {
            return error.Job.Error;
        }
    }

    public static string Paint(string path, string plugin)
    {
        try
        {
            var story = StoryLoader.Load(
                path,
                new StoryOptions
                {
                    Seed = 1,
                    Route = ["a"],
                    Fps = "25",
                    Plugins = PluginList.Load([plugin]),
                }
            );
            using var renderer = new FrameRenderer(story.Bundle, scale: 2, PluginList.None);
            var frame = renderer.Render(story.Bundle.Facts.FrameCount - 1);
            return $"{story.Folder} {renderer.Width} {frame.Height} {frame.Pixels.Length} {frame.Damage.Count}";
        }
        catch (StoryException error)
        {
            return $"{error.Diagnostic.File}:{error.Diagnostic.Line} {error.Diagnostic.Message}";
        }
    }

    public static async Task<string> SubmitAsync(string url, Bundle bundle, string output)
    {
        using var http = new HttpFarmClient(url) { AnswerWithin = TimeSpan.FromSeconds(5) };
        IFarmClient farm = http;
        var encoding = new EncodingSettings
        {
            Codec = "h264",
            Preset = "fast",
            Crf = 20,
            Quality = 80,
            Background = "red",
            Loop = 1,
        };
        var settings = new RenderSettings(OutputFormat.Mp4)
        {
            Frames = "0",
            Scale = 2,
            Priority = 1,
            Encoding = encoding,
        };
        try
        {
            var job = await farm.SubmitAsync(bundle, new JobRequest(settings, "key") { Name = "name" });
            await farm.CancelAsync(job.Id);
            await farm.RetryAsync(job.Id);
            job = await farm.WatchAsync(job.Id).FirstAsync(status => status.HasEnded());
            await farm.DownloadAsync(await http.GetAsync(job.Id), output);
            var page = await farm.ListAsync(JobPage.LargestSize);
            var node = (await farm.ListNodesAsync()).First(status => status.State == NodeState.Active);
            return $"{page.Jobs.Length} {page.Next} {node.Name} {node.Versions.Engine}";
        }
        catch (FarmException error)
        {
            return $"{error.Status}";
        }
        catch (BadRequestException error)
        {
            return error.Message;
        }
    }

    public static void Join(IHostApplicationBuilder host, string postgres, string store) =>
        host.AddFarmClient(postgres, store);

    private static Story NewStory()
    {
        const string Css =
            "#story { background: white } .box { position: absolute; left: 0; top: 0; width: 8px; height: 8px }";
        return new Story(64, 32, 10) { Css = Css }
            .Add(new Boxes("red"), new Push())
            .Add(new Boxes("blue"));
    }

    private sealed class Push : Transition
    {
        protected override void Animate(Timeline timeline) =>
            timeline.FromTo(In, 0.2, new { y = 16 }, new { y = 0 });
    }

    private sealed class Boxes(string color) : Scene
    {
        protected override string Template =>
            "<div class=box style='background: {{color}}'></div><div class=box style='background: lime'></div>";

        protected override Task SetUpAsync(CancellationToken cancellation)
        {
            Data["color"] = color;
            return Task.CompletedTask;
        }

        protected override void Animate(Timeline timeline) =>
            timeline
                .Set(".box", new { top = Timeline.ByIndex(index => index * 12) })
                .To(".box", 0.4, new { left = 32 })
                .Ease(t => t * t)
                .Drive(".box", "width", 0, 0.4, (time, index) => 8 + Math.Round(time * 20) + index)
                .Hold(0.2);
    }
}
