using Amazon.S3.Model;

namespace FrameFarm.Farm.Stores;

/// <summary>
/// Sends one file to a bucket, a large one in parts. The SDK's TransferUtility would do that too, but gives
/// its requests no deadline each, and none at all to the one that clears up after a failure.
/// </summary>
/// <param name="isPlain">The body is sent as it is, without signed chunks or a checksum after it.</param>
internal sealed class S3Upload(S3Bucket bucket, string key, string path, bool isPlain)
{
    private const long SmallestPart = 16 << 20;
    private const int MostParts = 10_000;
    private const int PartsAtOnce = 4;

    /// <summary>Whoever has cancelled an upload should not wait long for its parts to be removed.</summary>
    private static readonly TimeSpan AbortWithin = TimeSpan.FromSeconds(5);

    private readonly long _length = new FileInfo(path).Length;

    /// <summary>Without TLS the SDK insists on a signature, and then makes one for the whole body.</summary>
    private bool IsUnsigned =>
        isPlain && bucket.Client.Config.ServiceURL?.StartsWith("http:", StringComparison.Ordinal) is not true;

    public static Task AbortAsync(S3Bucket bucket, string key, string id, CancellationToken cancellation) =>
        bucket.CallAsync(
            key,
            deadline => bucket.Client.AbortMultipartUploadAsync(bucket.BucketName, key, id, deadline.Token),
            cancellation
        );

    public Task SendAsync(CancellationToken cancellation) =>
        _length <= SmallestPart
            ? bucket.CallAsync(key, SendWholeAsync, cancellation)
            : SendInPartsAsync(cancellation);

    private Task<PutObjectResponse> SendWholeAsync(CallDeadline deadline)
    {
        var request = new PutObjectRequest
        {
            BucketName = bucket.BucketName,
            Key = key,
            FilePath = path,
            UseChunkEncoding = !isPlain,
            DisablePayloadSigning = IsUnsigned,
            DisableDefaultChecksumValidation = isPlain,
        };
        request.StreamTransferProgress += (_, _) => deadline.Renew();
        return bucket.Client.PutObjectAsync(request, deadline.Token);
    }

    private async Task SendInPartsAsync(CancellationToken cancellation)
    {
        var upload = await bucket.CallAsync(
            key,
            deadline => bucket.Client.InitiateMultipartUploadAsync(bucket.BucketName, key, deadline.Token),
            cancellation
        );
        try
        {
            var parts = await SendPartsAsync(upload.UploadId, cancellation);
            await bucket.CallAsync(
                key,
                deadline => JoinAsync(upload.UploadId, parts, deadline),
                cancellation
            );
        }
        catch
        {
            // If this fails too, a later sweep finds the parts.
            using var patience = new CancellationTokenSource(AbortWithin);
            await AbortAsync(bucket, key, upload.UploadId, patience.Token)
                .ConfigureAwait(
                    ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
                );
            throw;
        }
    }

    /// <summary>All but the last are of one size, as R2 demands.</summary>
    private async Task<PartETag[]> SendPartsAsync(string id, CancellationToken cancellation)
    {
        var size = Math.Max(SmallestPart, _length / MostParts + 1);
        var parts = new PartETag[(_length + size - 1) / size];
        var parallelism = new ParallelOptions
        {
            MaxDegreeOfParallelism = PartsAtOnce,
            CancellationToken = cancellation,
        };
        await Parallel.ForAsync(0, parts.Length, parallelism, async (index, stop) =>
        {
            var sent = await bucket.CallAsync(
                key,
                deadline => SendPartAsync(id, index, size, deadline),
                stop
            );
            parts[index] = new PartETag(index + 1, sent.ETag);
        });
        return parts;
    }

    private Task<UploadPartResponse> SendPartAsync(string id, int index, long size, CallDeadline deadline)
    {
        var request = new UploadPartRequest
        {
            BucketName = bucket.BucketName,
            Key = key,
            UploadId = id,
            PartNumber = index + 1,
            FilePath = path,
            FilePosition = index * size,
            PartSize = Math.Min(size, _length - index * size),
            UseChunkEncoding = !isPlain,
            DisablePayloadSigning = IsUnsigned,

            // Servers disagree about the checksums of parts, and the signature or TLS guards them already.
            DisableDefaultChecksumValidation = true,
        };
        request.StreamTransferProgress += (_, _) => deadline.Renew();
        return bucket.Client.UploadPartAsync(request, deadline.Token);
    }

    private Task<CompleteMultipartUploadResponse> JoinAsync(
        string id,
        PartETag[] parts,
        CallDeadline deadline
    )
    {
        var request = new CompleteMultipartUploadRequest
        {
            BucketName = bucket.BucketName,
            Key = key,
            UploadId = id,
            PartETags = [.. parts],
        };
        deadline.Renew(S3Bucket.TimeToCopy(_length));
        return bucket.Client.CompleteMultipartUploadAsync(request, deadline.Token);
    }
}
