using System.Runtime.CompilerServices;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Farm.Client;

/// <summary>Follows a batch by asking for it again and again. To stop following it does not cancel it.</summary>
public static class BatchWatching
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(1);

    /// <summary>Gives the batch at once and then at least every second, until it has ended.</summary>
    public static async IAsyncEnumerable<BatchStatus> WatchBatchAsync(
        this ITemplateClient farm,
        string id,
        [EnumeratorCancellation] CancellationToken cancellation = default
    )
    {
        var pause = FirstPause;
        while (true)
        {
            var batch = await farm.GetBatchAsync(id, cancellation);
            yield return batch;
            if (batch.HasEnded())
            {
                yield break;
            }

            await Task.Delay(pause, cancellation);
            pause = pause * 2 < LongestPause ? pause * 2 : LongestPause;
        }
    }

    /// <summary>Gives the batch once every row has succeeded, failed or been cancelled.</summary>
    public static async Task<BatchStatus> WaitForBatchAsync(
        this ITemplateClient farm,
        string id,
        CancellationToken cancellation = default
    ) => await farm.WatchBatchAsync(id, cancellation).LastAsync(cancellation);
}
