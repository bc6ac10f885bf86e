using System.Net;

namespace FrameFarm.Farm.Client;

/// <summary>A download that goes on from where it was when its connection breaks or falls silent.</summary>
/// <param name="openRest">Gives all from an offset on.</param>
internal sealed class ResumingStream(
    Stream source,
    Func<long, CancellationToken, Task<Stream>> openRest,
    TimeSpan longestSilence
) : Stream
{
    /// <summary>In a row, with not a byte between them.</summary>
    private const int MostBreaks = 4;

    private Stream _source = source;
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
        for (var breaks = 1; ; breaks++)
        {
            using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
            silence.CancelAfter(longestSilence);
            try
            {
                var count = await _source.ReadAsync(buffer, silence.Token);
                _position += count;
                return count;
            }
            catch (Exception error)
                when (error is IOException or OperationCanceledException
                    && !cancellationToken.IsCancellationRequested
                )
            {
                await _source.DisposeAsync();
                _source =
                    breaks < MostBreaks
                        ? await openRest(_position, cancellationToken)
                        : throw new FarmException(
                            HttpStatusCode.ServiceUnavailable,
                            "The download keeps breaking off. Try again.",
                            error
                        );
            }
        }
    }

    public override Task<int> ReadAsync(
        byte[] buffer,
        int offset,
        int count,
        CancellationToken cancellationToken
    ) => ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override int Read(byte[] buffer, int offset, int count) =>
        ReadAsync(buffer, offset, count).GetAwaiter().GetResult();

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        _source.Dispose();
        base.Dispose(disposing);
    }
}
