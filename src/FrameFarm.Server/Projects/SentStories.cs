using FrameFarm.Bundles;
using FrameFarm.Server.Configuration;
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

    /// <summary>Each keeps a thread and a half-loaded story. Any more keep their turns too.</summary>
    private const int MostWaitingForDownloads = 256;

    private readonly SemaphoreSlim _turns = new(Environment.ProcessorCount);
    private readonly SemaphoreSlim _waitingPlaces = new(MostWaitingForDownloads);
    private readonly ThreadLocal<bool> _hasTurn = new();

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
    public async Task<T> RunAsync<T>(Func<T> work, CancellationToken cancellation)
    {
        await _turns.WaitAsync(cancellation);
        return await RunNowAsync(() =>
        {
            try
            {
                _hasTurn.Value = true;
                return work();
            }
            finally
            {
                _hasTurn.Value = false;
                _turns.Release();
            }
        });
    }

    /// <summary>For a worker, which has a place of its own to do it in.</summary>
    public static async Task<T> RunNowAsync<T>(Func<T> work)
    {
        using var thread = new WorkThread();
        await thread;
        return work();
    }

    public Downloader NewDownloader(Downloader? shared = null) =>
        new(node.Limits)
        {
            IsListed = node.DownloadHosts.Allows,
            Shared = shared,
            WhileWaiting = StepAside,
        };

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

    public void Dispose()
    {
        _turns.Dispose();
        _waitingPlaces.Dispose();
        _hasTurn.Dispose();
    }

    /// <summary>
    /// A story that waits for a slow host needs no processor, so another may load meanwhile.
    /// </summary>
    private Download StepAside(Func<Download> wait)
    {
        if (!_hasTurn.Value || !_waitingPlaces.Wait(0))
        {
            return wait();
        }

        _turns.Release();
        try
        {
            return wait();
        }
        finally
        {
            _turns.Wait();
            _waitingPlaces.Release();
        }
    }
}
