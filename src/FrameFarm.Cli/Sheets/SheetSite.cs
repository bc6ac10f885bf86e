using FrameFarm.Cli.Rendering;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Cli.Sheets;

/// <summary>Renders a story to a contact sheet: first its frames, and then the page that shows them.</summary>
internal sealed class SheetSite(IRenderSite stillSite, OutputFormat format, LimitSet limits) : IRenderSite
{
    private const string FramesFolder = "frames";

    public int JobsAtOnce => 1;

    /// <exception cref="BadRequestException">The path does not name a still picture.</exception>
    public static void CheckOutput(string path, OutputFormat format)
    {
        if (!OutputPaths.IsStill(path) || !format.IsSequence)
        {
            throw new BadRequestException("--sheet makes one picture. Name it, as in -o sheet.png.");
        }
    }

    public async Task<JobStatus> RenderAsync(
        Bundle bundle,
        string? frames,
        LocalOutput output,
        Action<JobStatus> report,
        CancellationToken cancellation
    )
    {
        var sheet = new ContactSheet(bundle, frames);
        output.Validate(frameCount: 1);
        using var scratch = output.NewScratch();
        var stills = new LocalOutput(Path.Combine(scratch.Path, FramesFolder), format, isWholeStory: false);
        var job = await stillSite.RenderAsync(
            bundle,
            string.Join(',', sheet.Frames),
            stills,
            report,
            cancellation
        );
        if (job.State != JobState.Succeeded)
        {
            return job;
        }

        var page = Path.Combine(scratch.Path, "sheet.html");
        var html = sheet.Html(frame => $"{FramesFolder}/{LocalOutput.NameOfFrame(frame, format)}");
        await File.WriteAllTextAsync(page, html, cancellation);
        var options = new StoryOptions
        {
            Width = sheet.Width,
            Height = sheet.Height,
            Duration = "1f",
            Limits = limits,
            Cancellation = cancellation,
        };
        var story = await Task.Run(() => StoryLoader.Load(page, options), cancellation);

        // The frames that the user is told of are the story's.
        var painted = await stillSite.RenderAsync(story.Bundle, frames: null, output, _ => { }, cancellation);
        return painted.State == JobState.Succeeded ? job : painted;
    }

    public ValueTask DisposeAsync() => stillSite.DisposeAsync();
}
