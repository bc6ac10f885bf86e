using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using FrameFarm.Cli.Rendering;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Cli.Player;

/// <summary>
/// Renders a story to a page that plays it, with its clips in a folder beside it. The clips are named for the
/// story's version and the page is written last, so an older player works until the new one is whole.
/// </summary>
internal sealed partial class PlayerSite(IRenderSite clipSite, OutputFormat format, StoryOptions options)
    : IRenderSite
{
    private const string Signature = """<meta name="generator" content="FrameFarm">""";

    public int JobsAtOnce => 1;

    public async Task<JobStatus> RenderAsync(
        Bundle bundle,
        string? frames,
        LocalOutput output,
        Action<JobStatus> report,
        CancellationToken cancellation
    )
    {
        if (frames is not null)
        {
            throw new BadRequestException("A player holds the whole story. Leave out --frames.");
        }

        // A story may be a page too, or have one among its files.
        if (File.Exists(output.Path) && !File.ReadLines(output.Path).Contains(Signature))
        {
            throw new BadRequestException(
                $"{output.Path} is a page that FrameFarm did not write. Choose another name, or remove it."
            );
        }

        output.Validate(bundle.Facts.FrameCount);
        var title = Path.GetFileNameWithoutExtension(output.Path);
        var folder = new DirectoryInfo(Path.Combine(Path.GetDirectoryName(output.Path)!, $"{title}-clips"));
        using var story = new FrameRenderer(bundle, scale: 1, options.Plugins, options.Limits, cancellation);
        var playlist = Playlist.Of(bundle, story.Overview().Transitions, name =>
            $"{Uri.EscapeDataString(folder.Name)}/{name}-{bundle.Hash[..8]}{format.Extension}"
        );

        var job = await RenderClipsAsync(bundle, [.. playlist.Clips], folder, report, cancellation);
        if (job.State == JobState.Succeeded)
        {
            await output.WriteAsync(
                path => File.WriteAllTextAsync(path, PageOf(title, playlist), cancellation),
                cancellation
            );
            RemoveStaleClips(folder, playlist);
        }

        return job;
    }

    public ValueTask DisposeAsync() => clipSite.DisposeAsync();

    /// <summary>
    /// The JSON writer escapes the angle brackets, so no label can end the script that holds it.
    /// </summary>
    private static string PageOf(string title, Playlist playlist) =>
        Slot()
            .Replace(Read("player.html"), slot => slot.Groups[1].Value switch
                {
                    "title" => WebUtility.HtmlEncode(title),
                    "story" => JsonSerializer.Serialize(playlist, PlaylistJson.Default.Playlist),
                    _ => ReadScript("player.js"),
                });

    private static void RemoveStaleClips(DirectoryInfo folder, Playlist playlist)
    {
        var used = playlist.Clips.Select(clip => Path.GetFileName(clip.Url)).ToHashSet();
        var clips = folder.GetFiles().Where(file => ClipName().IsMatch(file.Name));
        foreach (var stale in clips.Where(file => !used.Contains(file.Name)))
        {
            stale.Delete();
        }
    }

    /// <summary>A page on the disk cannot import, so each module replaces its import.</summary>
    private static string ReadScript(string name) =>
        Import().Replace(Read(name), import => ReadScript(import.Groups[1].Value)).TrimEnd();

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(PlayerSite).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"\{\{(title|story|script)\}\}")]
    private static partial Regex Slot();

    [GeneratedRegex("""^import .+ from "\./(.+)";""", RegexOptions.Multiline)]
    private static partial Regex Import();

    [GeneratedRegex(@"^[0-9]+-(main|loop|exit)-[0-9a-f]{8}\.(mp4|webm)\z")]
    private static partial Regex ClipName();

    /// <summary>Gives the jobs as one, which has the state of the first that does not succeed.</summary>
    private async Task<JobStatus> RenderClipsAsync(
        Bundle bundle,
        PlayerClip[] clips,
        DirectoryInfo folder,
        Action<JobStatus> report,
        CancellationToken cancellation
    )
    {
        var jobs = new Dictionary<PlayerClip, JobStatus>();
        var gate = new Lock();
        var together = new ParallelOptions
        {
            MaxDegreeOfParallelism = clipSite.JobsAtOnce,
            CancellationToken = cancellation,
        };
        JobStatus? unsuccessful = null;
        await Parallel.ForEachAsync(clips, together, RenderClipAsync);
        return Total(unsuccessful?.State ?? JobState.Succeeded);

        async ValueTask RenderClipAsync(PlayerClip clip, CancellationToken stop)
        {
            if (unsuccessful is not null)
            {
                return;
            }

            var path = Path.Combine(folder.FullName, Path.GetFileName(clip.Url));
            var output = new LocalOutput(path, format, isWholeStory: false);
            var frames = $"{clip.Start}-{clip.End - 1}";
            var ended = await clipSite.RenderAsync(bundle, frames, output, job => Note(clip, job), stop);
            Note(clip, ended);
        }

        void Note(PlayerClip clip, JobStatus job)
        {
            lock (gate)
            {
                jobs[clip] = job;
                unsuccessful ??= job.State is JobState.Failed or JobState.Cancelled ? job : null;
                report(Total(JobState.Running));
            }
        }

        JobStatus Total(JobState state) =>
            (unsuccessful ?? jobs.Values.First()) with
            {
                State = state,
                FrameCount = bundle.Facts.FrameCount,
                FramesDone = jobs.Values.Sum(job => job.FramesDone),
                FramesRendered = jobs.Values.Sum(job => job.FramesRendered),
                FramesCached = jobs.Values.Sum(job => job.FramesCached),
            };
    }
}
