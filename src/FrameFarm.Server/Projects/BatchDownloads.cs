using FrameFarm.Farm.Orders;
using FrameFarm.Stories.Downloads;

namespace FrameFarm.Server.Projects;

/// <summary>Lets the rows of a batch share their downloads, so that a logo is not fetched for each.</summary>
internal sealed class BatchDownloads(SentStories stories, TimeProvider clock)
{
    /// <summary>This bounds the memory that they take.</summary>
    private static readonly TimeSpan SharedFor = TimeSpan.FromSeconds(10);

    private readonly Lock _lock = new();
    private readonly Dictionary<(string? Table, DateTimeOffset TakenAt), Downloader> _shared = [];

    public Downloader For(Order order)
    {
        var batch = (order.Table?.Hash, order.TakenAt);
        lock (_lock)
        {
            if (!_shared.TryGetValue(batch, out var downloader))
            {
                _shared[batch] = downloader = stories.NewDownloader();
                _ = ForgetLaterAsync(batch);
            }

            return stories.NewDownloader(shared: downloader);
        }
    }

    private async Task ForgetLaterAsync((string?, DateTimeOffset) batch)
    {
        await Task.Delay(SharedFor, clock);
        lock (_lock)
        {
            _shared.Remove(batch);
        }
    }
}
