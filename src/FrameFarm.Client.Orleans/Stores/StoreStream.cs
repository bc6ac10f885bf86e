namespace FrameFarm.Farm.Stores;

/// <summary>What a store holds under a key, as a stream that can seek.</summary>
internal abstract class StoreStream(long length) : Stream
{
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
        if (Position >= length || buffer.IsEmpty)
        {
            return 0;
        }

        var count = await ReadAtAsync(Position, buffer, cancellationToken);
        Position += count;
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
        Task.Run(() => ReadAsync(buffer, offset, count)).GetAwaiter().GetResult();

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

    /// <exception cref="StoreAwayException">The store has gone, or sends nothing more.</exception>
    protected abstract Task<int> ReadAtAsync(
        long offset,
        Memory<byte> buffer,
        CancellationToken cancellation
    );
}
