using System.Net;
using Amazon.S3;
using Amazon.S3.Model;
using Amazon.S3.Transfer;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Stores;

/// <summary>A store under a prefix of an S3 bucket.</summary>
internal sealed class S3Store : IStore
{
    public const string Scheme = "s3://";

    private readonly IAmazonS3 _client;
    private readonly string _bucket;
    private readonly string _prefix;
    private readonly string _scratch;

    /// <param name="url">As in <c>s3://bucket/prefix</c>.</param>
    /// <param name="scratchFolder">A local folder for files on their way.</param>
    /// <exception cref="BadRequestException">The URL names no bucket.</exception>
    public S3Store(string url, IAmazonS3 client, string scratchFolder)
    {
        var parts = url[Scheme.Length..].Split('/', StringSplitOptions.RemoveEmptyEntries);
        _bucket = parts.FirstOrDefault()
            ?? throw new BadRequestException($"store: {url} names no bucket. Write {Scheme}bucket/prefix.");
        _prefix = string.Concat(parts.Skip(1).Select(part => $"{part}/"));
        _client = client;
        _scratch = Directory.CreateDirectory(scratchFolder).FullName;
        SweepScratch(DateTimeOffset.UtcNow.AddDays(-1));
    }

    /// <summary>
    /// Takes its credentials, its region and any other endpoint than Amazon's from the usual <c>AWS_</c>
    /// variables.
    /// </summary>
    public static S3Store FromEnvironment(string url, string scratchFolder)
    {
        var endpoint = Environment.GetEnvironmentVariable("AWS_ENDPOINT_URL_S3")
            ?? Environment.GetEnvironmentVariable("AWS_ENDPOINT_URL");
        var config = new AmazonS3Config();
        if (endpoint is not null)
        {
            config.ServiceURL = endpoint;
            config.ForcePathStyle = true;
            config.AuthenticationRegion = Environment.GetEnvironmentVariable("AWS_REGION") ?? "us-east-1";
        }

        return new S3Store(url, new AmazonS3Client(config), scratchFolder);
    }

    public ScratchPath NewScratch() => new(_scratch);

    /// <summary>
    /// S3 has no time of last use, but copying an object onto itself renews its date without moving its
    /// bytes.
    /// </summary>
    public async Task<bool> TouchAsync(string key, CancellationToken cancellation)
    {
        var copy = new CopyObjectRequest
        {
            SourceBucket = _bucket,
            SourceKey = _prefix + key,
            DestinationBucket = _bucket,
            DestinationKey = _prefix + key,
            MetadataDirective = S3MetadataDirective.REPLACE,
        };
        try
        {
            await _client.CopyObjectAsync(copy, cancellation);
            return true;
        }
        catch (AmazonS3Exception error) when (IsMissing(error))
        {
            return false;
        }
    }

    public async Task PutAsync(string key, string path, CancellationToken cancellation)
    {
        using var transfer = new TransferUtility(_client);
        await transfer.UploadAsync(path, _bucket, _prefix + key, cancellation);
    }

    public async Task<Stream> OpenAsync(string key, CancellationToken cancellation)
    {
        var first = await GetAsync(key, null, cancellation);
        return new ObjectStream(first.ResponseStream, first.ContentLength, OpenFromAsync);

        async Task<Stream> OpenFromAsync(long offset, CancellationToken stop)
        {
            var rest = await GetAsync(key, new ByteRange($"bytes={offset}-"), stop);
            return rest.ResponseStream;
        }
    }

    public async Task CopyToAsync(string key, string path, CancellationToken cancellation)
    {
        using var response = await GetAsync(key, null, cancellation);
        await response.WriteResponseStreamToFileAsync(path, append: false, cancellation);
    }

    public Task DeleteAsync(string key, CancellationToken cancellation) =>
        _client.DeleteObjectAsync(_bucket, _prefix + key, cancellation);

    public IAsyncEnumerable<StoreEntry> List(string folder)
    {
        var request = new ListObjectsV2Request { BucketName = _bucket, Prefix = $"{_prefix}{folder}/" };
        var pages = _client.Paginators.ListObjectsV2(request).Responses;
        return pages.SelectMany(page => page.S3Objects ?? []).Select(EntryOf);
    }

    public void SweepScratch(DateTimeOffset unusedSince) => ScratchPath.Sweep(_scratch, unusedSince);

    private static bool IsMissing(AmazonS3Exception error) =>
        error is { StatusCode: HttpStatusCode.NotFound, ErrorCode: not "NoSuchBucket" };

    private StoreEntry EntryOf(S3Object item) =>
        new(item.Key[_prefix.Length..], item.Size ?? 0, item.LastModified!.Value.ToUniversalTime());

    private async Task<GetObjectResponse> GetAsync(
        string key,
        ByteRange? range,
        CancellationToken cancellation
    )
    {
        var request = new GetObjectRequest
        {
            BucketName = _bucket,
            Key = _prefix + key,
            ByteRange = range,
        };
        try
        {
            return await _client.GetObjectAsync(request, cancellation);
        }
        catch (AmazonS3Exception error) when (IsMissing(error))
        {
            throw new FileNotFoundException($"The store has no {key}.", error);
        }
    }
}
