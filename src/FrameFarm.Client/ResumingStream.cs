using System.Net;
using FrameFarm.Farm.Resilience;

namespace FrameFarm.Farm.Client;

/// <summary>A download that goes on from where it was when its connection breaks or falls silent.</summary>
/// <param name="openRest">Gives all from an offset on.</param>
internal sealed class ResumingStream(
    Stream source,
    Func<long, CancellationToken, Task<Stream>> openRest,
    TimeSpan longestSilence,
    TimeProvider clock
) : Stream
{
    /// <summary>It gives up at the fourth break with not a byte since the first.</summary>
    private readonly RetryPolicy _retries = new(IsBreak, TimeSpan.Zero, clock) { MaxRetries = 3 };

    /// <summary>Null after a break, until the rest is asked for.</summary>
    private Stream? _source = source;
    private long _position;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => _position;
        set => throw new NotSupportedException();
    }

    public override async ValueTask<int> ReadAsync(
        Memory<byte> buffer,
        CancellationToken cancellationToken = default
    )
    {
        try
        {
            return await _retries.RunAsync(() => ReadOnceAsync(buffer, cancellationToken), cancellationToken);
        }
        catch (Exception error) when (IsBreak(error) && !cancellationToken.IsCancellationRequested)
        {
            throw new FarmException(
                HttpStatusCode.ServiceUnavailable,
                "The download keeps breaking off. Try again.",
                error
            );
        }
    }

    public override Task<int> ReadAsync(
        byte[] buffer,
        int offset,
        int count,
        CancellationToken cancellationToken
    ) => ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    /// <summary>A caller that reads synchronously has chosen to wait.</summary>
    public override int Read(byte[] buffer, int offset, int count) =>
        ReadAsync(buffer, offset, count).GetAwaiter().GetResult();

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        _source?.Dispose();
        base.Dispose(disposing);
    }

    private static bool IsBreak(Exception error) => error is IOException or OperationCanceledException;

    private async Task<int> ReadOnceAsync(Memory<byte> buffer, CancellationToken cancellation)
    {
        _source ??= await openRest(_position, cancellation);
        using var silence = new Deadline(longestSilence, clock, cancellation);
        try
        {
            var count = await _source.ReadAsync(buffer, silence.Token);
            _position += count;
            return count;
        }
        catch (Exception error) when (IsBreak(error))
        {
            await _source.DisposeAsync();
            _source = null;
            throw;
        }
    }
}
