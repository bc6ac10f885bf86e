using Amazon.S3.Model;

namespace FrameFarm.Farm.Stores;

/// <summary>
/// An S3 object, or the range of it that the request names. A read from a new position asks for the rest from
/// there.
/// </summary>
internal sealed class ObjectStream(S3Bucket bucket, GetObjectRequest request, GetObjectResponse first)
    : StoreStream(first.ContentLength)
{
    private readonly string _version = first.ETag;
    private readonly ByteRange? _range = request.ByteRange;
    private GetObjectResponse? _response = first;
    private long _bodyPosition;

    protected override async Task<int> ReadAtAsync(
        long offset,
        Memory<byte> buffer,
        CancellationToken cancellation
    )
    {
        if (_response is not null && offset == _bodyPosition)
        {
            try
            {
                return await ReadBodyAsync(buffer, cancellation);
            }
            catch (StoreAwayException error) when (error.InnerException is not null)
            {
                // S3 hangs up on a reader that pauses, as a slow download does. So it is asked once more.
            }
        }

        await OpenFromAsync(offset, cancellation);
        return await ReadBodyAsync(buffer, cancellation);
    }

    protected override void Dispose(bool disposing)
    {
        HangUp();
        base.Dispose(disposing);
    }

    private async Task OpenFromAsync(long offset, CancellationToken cancellation)
    {
        HangUp();
        request.ByteRange = _range is null
            ? new ByteRange($"bytes={offset}-")
            : new ByteRange(_range.Start + offset, _range.End);
        _response = await bucket.GetAsync(request, cancellation);
        _bodyPosition = offset;
        if (_response.ETag != _version || _response.ContentLength != Length - offset)
        {
            // Two writes of one key, spliced, would pass for a damaged one.
            HangUp();
            throw new StoreAwayException($"{bucket.Name} did not send the rest of {request.Key}.");
        }
    }

    private async Task<int> ReadBodyAsync(Memory<byte> buffer, CancellationToken cancellation)
    {
        var body = _response!.ResponseStream;
        try
        {
            var count = await CallDeadline.RunAsync(
                bucket.Name,
                bucket.Patience,
                ReadSomeAsync,
                cancellation
            );
            _bodyPosition += count;
            return count;
        }
        catch (Exception error)
        {
            HangUp();
            if (error is StoreAwayException || cancellation.IsCancellationRequested)
            {
                throw;
            }

            throw new StoreAwayException($"{bucket.Name} broke off {request.Key}. {error.Message}", error);
        }

        async Task<int> ReadSomeAsync(CallDeadline deadline)
        {
            var count = await body.ReadAsync(buffer, deadline.Token);
            return count > 0 ? count : throw new EndOfStreamException();
        }
    }

    private void HangUp()
    {
        _response?.Dispose();
        _response = null;
    }
}
