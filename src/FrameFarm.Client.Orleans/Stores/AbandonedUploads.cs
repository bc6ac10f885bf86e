using Amazon.S3;
using Amazon.S3.Model;

namespace FrameFarm.Farm.Stores;

/// <summary>
/// The parts that a killed process had sent, which no listing of keys shows and S3 bills for.
/// </summary>
internal sealed class AbandonedUploads(S3Bucket bucket, string prefix)
{
    /// <summary>
    /// A bucket may hold others' uploads too, so only those with a store's keys are aborted.
    /// </summary>
    public async Task AbortAsync(DateTimeOffset begunBefore, CancellationToken cancellation)
    {
        var request = new ListMultipartUploadsRequest { BucketName = bucket.BucketName, Prefix = prefix };
        ListMultipartUploadsResponse page;
        do
        {
            page = await bucket.CallAsync(
                "its unfinished uploads",
                deadline => bucket.Client.ListMultipartUploadsAsync(request, deadline.Token),
                cancellation
            );
            foreach (var upload in page.MultipartUploads?.Where(IsOurs) ?? [])
            {
                await AbortIfOldAsync(upload, begunBefore, cancellation);
            }

            request.KeyMarker = page.NextKeyMarker;
            request.UploadIdMarker = page.NextUploadIdMarker;
        } while (page.IsTruncated is true);
    }

    private async Task AbortIfOldAsync(
        MultipartUpload upload,
        DateTimeOffset begunBefore,
        CancellationToken cancellation
    )
    {
        try
        {
            var begunAt = upload.Initiated ?? await FindFirstPartsDateAsync(upload, cancellation);
            if (begunAt?.ToUniversalTime() < begunBefore)
            {
                await S3Upload.AbortAsync(bucket, upload.Key, upload.UploadId, cancellation);
            }
        }
        catch (IOException error)
            when (error.InnerException is AmazonS3Exception { ErrorCode: "NoSuchUpload" })
        {
            // It has just ended, or another server has swept it.
        }
    }

    /// <summary>SeaweedFS does not say when an upload began.</summary>
    private async Task<DateTime?> FindFirstPartsDateAsync(
        MultipartUpload upload,
        CancellationToken cancellation
    )
    {
        var listed = await bucket.CallAsync(
            upload.Key,
            deadline =>
                bucket.Client.ListPartsAsync(bucket.BucketName, upload.Key, upload.UploadId, deadline.Token),
            cancellation
        );
        return listed.Parts?.Min(part => part.LastModified);
    }

    private bool IsOurs(MultipartUpload upload) =>
        StoreKeys.IsNamedByHash(upload.Key)
        && StoreKeys
            .Folders.Append(StoreKeys.ProjectFolder)
            .Any(folder => upload.Key == $"{prefix}{folder}/{Path.GetFileName(upload.Key)}");
}
