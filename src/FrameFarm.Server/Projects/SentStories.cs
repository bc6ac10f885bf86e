using FrameFarm.Bundles;
using FrameFarm.Server.Configuration;
using FrameFarm.Server.Painting;
using FrameFarm.Stories;
using FrameFarm.Stories.Downloads;

namespace FrameFarm.Server.Projects;

/// <summary>
/// How any story that a stranger has sent is loaded: few at a time, and confined to its folder.
/// </summary>
internal sealed class SentStories(NodeSettings node) : IDisposable
{
    private const string MendForLoneStory =
        "was not found, since the story came alone. Send a zip of its folder, with this file in it.";

    private readonly Throttle _loaders = new(Environment.ProcessorCount);

    /// <summary>
    /// With paths that count from the story's folder, and options as a request spells them.
    /// </summary>
    public static string Describe(Diagnostic diagnostic, string storyFolder)
    {
        if (diagnostic.File is ['-', '-', .. var option])
        {
            diagnostic = diagnostic with { File = option };
        }

        return diagnostic
            .ToString()
            .Replace(storyFolder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
    }

    public static string RefusalOfWarnings(IEnumerable<string> warnings) =>
        $"The story has warnings, and strict allows none.\n{string.Join('\n', warnings)}";

    /// <summary>Does work on a thread of its own, once it is its turn.</summary>
    public Task<T> RunAsync<T>(Func<T> work, CancellationToken cancellation) =>
        _loaders.RunAsync(() => RunNowAsync(work), cancellation);

    /// <summary>For a worker, which has a place of its own to do it in.</summary>
    public static async Task<T> RunNowAsync<T>(Func<T> work)
    {
        using var thread = new WorkThread();
        await thread;
        return work();
    }

    public Downloader NewDownloader(Downloader? shared = null) =>
        new(node.Limits) { IsListed = node.DownloadHosts.Allows, Shared = shared };

    /// <param name="isLone">The story came with no folder.</param>
    public StoryOptions Confine(StoryOptions asked, bool isLone, CancellationToken cancellation) =>
        asked with
        {
            ConfineFiles = true,
            Downloader = asked.Downloader ?? NewDownloader(),
            WhyMissing = isLone ? MendForLoneStory : null,
            Plugins = node.Plugins,
            Limits = node.Limits,
            Cancellation = cancellation,
        };

    public void Dispose() => _loaders.Dispose();
}
