namespace FrameFarm.Farm.Stores;

/// <summary>
/// A remote object as a stream that can seek: a read from a new position asks for the rest from there.
/// </summary>
internal sealed class ObjectStream(
    Stream body,
    long length,
    Func<long, CancellationToken, Task<Stream>> openFrom
) : Stream
{
    private long _bodyPosition;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => length;

    public override long Position { get; set; }

    public override async ValueTask<int> ReadAsync(
        Memory<byte> buffer,
        CancellationToken cancellationToken = default
    )
    {
        if (Position >= length)
        {
            return 0;
        }

        if (Position != _bodyPosition)
        {
            await body.DisposeAsync();
            body = await openFrom(Position, cancellationToken);
        }

        var count = await body.ReadAsync(buffer, cancellationToken);
        Position += count;
        _bodyPosition = Position;
        return count;
    }

    public override Task<int> ReadAsync(
        byte[] buffer,
        int offset,
        int count,
        CancellationToken cancellationToken
    ) => ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    /// <summary>Only for callers that read synchronously, which the farm never does.</summary>
    public override int Read(byte[] buffer, int offset, int count) =>
        ReadAsync(buffer, offset, count).GetAwaiter().GetResult();

    public override long Seek(long offset, SeekOrigin origin)
    {
        Position = origin switch
        {
            SeekOrigin.Begin => offset,
            SeekOrigin.Current => Position + offset,
            _ => length + offset,
        };
        return Position;
    }

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        body.Dispose();
        base.Dispose(disposing);
    }
}
