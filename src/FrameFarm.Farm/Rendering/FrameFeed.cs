using System.Collections.Concurrent;
using System.Threading.Channels;
using FrameFarm.Media;

namespace FrameFarm.Farm.Rendering;

/// <summary>
/// Hands frames that come asynchronously to a segment's encoder, which pulls them on a thread of its own. A
/// frame is valid only until the next is painted, so none is painted before the encoder asks for it.
/// </summary>
internal sealed class FrameFeed : IDisposable
{
    /// <summary>
    /// A request resumes the painting right on the encoder's thread. With a source that need not wait, the
    /// frame is then there at once, and still in that core's cache.
    /// </summary>
    private readonly Channel<bool> _requests = Channel.CreateUnbounded<bool>(
        new UnboundedChannelOptions { SingleReader = true, AllowSynchronousContinuations = true }
    );

    private readonly BlockingCollection<Frame> _painted = [];

    private FrameFeed() { }

    /// <summary>
    /// Returns only once both the painting and the encoder have stopped, whichever of them fails.
    /// </summary>
    public static async Task EncodeAsync(
        ISegmentEncoder encoder,
        IAsyncEnumerable<Frame> frames,
        string path,
        CancellationToken cancellation
    )
    {
        using var feed = new FrameFeed();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var encoding = feed.RunEncoderAsync(encoder, path, stop.Token);
        try
        {
            await feed.AnswerRequestsAsync(frames);
        }
        catch
        {
            await stop.CancelAsync();
            await encoding.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }

        await encoding;
    }

    public void Dispose() => _painted.Dispose();

    private async Task RunEncoderAsync(ISegmentEncoder encoder, string path, CancellationToken stop)
    {
        try
        {
            await encoder.EncodeAsync(Pull(stop), path, stop);
        }
        finally
        {
            _requests.Writer.Complete();
        }
    }

    private IEnumerable<Frame> Pull(CancellationToken stop)
    {
        _requests.Writer.TryWrite(true);
        foreach (var frame in _painted.GetConsumingEnumerable(stop))
        {
            yield return frame;
            _requests.Writer.TryWrite(true);
        }
    }

    private async Task AnswerRequestsAsync(IAsyncEnumerable<Frame> frames)
    {
        await using var next = frames.GetAsyncEnumerator();
        await foreach (var _ in _requests.Reader.ReadAllAsync())
        {
            if (!await next.MoveNextAsync())
            {
                break;
            }

            _painted.Add(next.Current);
        }

        _painted.CompleteAdding();
    }
}
