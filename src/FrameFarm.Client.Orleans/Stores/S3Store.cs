using System.Net;
using Amazon.Runtime;
using Amazon.S3;
using Amazon.S3.Model;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Stores;

/// <summary>A store under a prefix of an S3 bucket.</summary>
internal sealed class S3Store : IStore
{
    public const string Scheme = "s3://";

    private const string UnsignedVariable = "FRAMEFARM_S3_UNSIGNED_PAYLOAD";

    /// <summary>Well within the margin that a sweep leaves.</summary>
    private static readonly TimeSpan FreshFor = TimeSpan.FromMinutes(5);

    private readonly S3Bucket _bucket;
    private readonly string _prefix;
    private readonly string _scratch;

    /// <param name="url">As in <c>s3://bucket/prefix</c>.</param>
    /// <param name="scratchFolder">A local folder for files on their way.</param>
    /// <exception cref="BadRequestException">The URL names no bucket.</exception>
    public S3Store(string url, IAmazonS3 client, string scratchFolder)
    {
        var parts = url[Scheme.Length..].Split('/', StringSplitOptions.RemoveEmptyEntries);
        var name = parts.FirstOrDefault()
            ?? throw new BadRequestException($"store: {url} names no bucket. Write {Scheme}bucket/prefix.");
        _bucket = new S3Bucket(client, name, CallDeadline.UsualPatience);
        _prefix = string.Concat(parts.Skip(1).Select(part => $"{part}/"));
        _scratch = Directory.CreateDirectory(scratchFolder).FullName;
        SweepScratch(DateTimeOffset.UtcNow.AddDays(-1));
    }

    /// <summary>How long a call may show no sign of life.</summary>
    public TimeSpan Patience
    {
        get => _bucket.Patience;
        init => _bucket = _bucket with { Patience = value };
    }

    /// <summary>Uploads go without signed chunks and checksums, which Cloudflare R2 does not take.</summary>
    public bool SendsUnsignedPayloads { get; init; }

    private IAmazonS3 Client => _bucket.Client;

    /// <summary>
    /// Takes its credentials, its region and any other endpoint than Amazon's from the usual <c>AWS_</c>
    /// variables.
    /// </summary>
    /// <exception cref="BadRequestException">The URL or a variable is wrong.</exception>
    public static S3Store FromEnvironment(string url, string scratchFolder)
    {
        var endpoint = Environment.GetEnvironmentVariable("AWS_ENDPOINT_URL_S3")
            ?? Environment.GetEnvironmentVariable("AWS_ENDPOINT_URL");
        var isUnsigned = WantsUnsignedPayloads(
            Environment.GetEnvironmentVariable(UnsignedVariable),
            endpoint
        );
        var config = new AmazonS3Config();
        if (endpoint is not null)
        {
            config.ServiceURL = endpoint;
            config.ForcePathStyle = true;
            config.AuthenticationRegion = Environment.GetEnvironmentVariable("AWS_REGION") ?? "us-east-1";
        }

        if (isUnsigned)
        {
            config.RequestChecksumCalculation = RequestChecksumCalculation.WHEN_REQUIRED;
            config.ResponseChecksumValidation = ResponseChecksumValidation.WHEN_REQUIRED;
        }

        return new S3Store(url, new AmazonS3Client(config), scratchFolder)
        {
            SendsUnsignedPayloads = isUnsigned,
        };
    }

    public ScratchPath NewScratch() => new(_scratch);

    /// <summary>
    /// S3 has no time of last use, but copying an object onto itself renews its date without moving its
    /// bytes.
    /// </summary>
    public async Task<bool> TouchAsync(string key, CancellationToken cancellation)
    {
        try
        {
            try
            {
                await _bucket.CallAsync(key, deadline => CopyOntoItselfAsync(key, deadline), cancellation);
            }
            catch (StoreRefusedException error) when (IsAboutTheCopy(error))
            {
                await RewriteIfStaleAsync(key, cancellation);
            }

            return true;
        }
        catch (FileNotFoundException)
        {
            return false;
        }
    }

    public Task PutAsync(string key, string path, CancellationToken cancellation) =>
        new S3Upload(_bucket, _prefix + key, path, SendsUnsignedPayloads).SendAsync(cancellation);

    public async Task<Stream> OpenAsync(string key, CancellationToken cancellation) =>
        new ObjectStream(_bucket, RequestFor(key), await _bucket.GetAsync(RequestFor(key), cancellation));

    public async Task ReadAsync(string key, long offset, Memory<byte> target, CancellationToken cancellation)
    {
        var request = RequestFor(key);
        request.ByteRange = new ByteRange(offset, offset + target.Length - 1);
        try
        {
            await using var part = new ObjectStream(
                _bucket,
                request,
                await _bucket.GetAsync(request, cancellation)
            );
            await part.ReadExactlyAsync(target, cancellation);
        }
        catch (StoreRefusedException error)
            when (error.InnerException
                    is AmazonS3Exception { StatusCode: HttpStatusCode.RequestedRangeNotSatisfiable }
            )
        {
            throw new EndOfStreamException($"{key} ends before byte {offset}.", error);
        }
    }

    public async Task CopyToAsync(string key, string path, CancellationToken cancellation)
    {
        await using var source = await OpenAsync(key, cancellation);
        await using var target = File.Create(path);
        await source.CopyToAsync(target, cancellation);
    }

    public async Task DeleteAsync(string key, CancellationToken cancellation)
    {
        try
        {
            await _bucket.CallAsync(
                key,
                deadline => Client.DeleteObjectAsync(_bucket.BucketName, _prefix + key, deadline.Token),
                cancellation
            );
        }
        catch (FileNotFoundException)
        {
            // Amazon says nothing if the key has gone already, but some other servers do.
        }
    }

    public async IAsyncEnumerable<StoreEntry> List(string folder)
    {
        var request = new ListObjectsV2Request
        {
            BucketName = _bucket.BucketName,
            Prefix = $"{_prefix}{folder}/",
        };
        ListObjectsV2Response page;
        do
        {
            page = await _bucket.CallAsync(
                folder,
                deadline => Client.ListObjectsV2Async(request, deadline.Token),
                CancellationToken.None
            );
            foreach (var item in page.S3Objects ?? [])
            {
                var usedAt = item.LastModified!.Value.ToUniversalTime();
                yield return new StoreEntry(item.Key[_prefix.Length..], item.Size ?? 0, usedAt);
            }

            request.ContinuationToken = page.NextContinuationToken;
        } while (page.IsTruncated is true);
    }

    public void SweepScratch(DateTimeOffset unusedSince) => ScratchPath.Sweep(_scratch, unusedSince);

    public Task SweepUploadsAsync(DateTimeOffset begunBefore, CancellationToken cancellation) =>
        new AbandonedUploads(_bucket, _prefix).AbortAsync(begunBefore, cancellation);

    public async Task ProbeAsync(bool alsoWrite, CancellationToken cancellation)
    {
        var key = StoreKeys.Output("");
        if (alsoWrite)
        {
            using var scratch = NewScratch();
            await File.WriteAllTextAsync(scratch.Path, "probe", cancellation);
            await PutAsync(key, scratch.Path, cancellation);
            await DeleteAsync(key, cancellation);
        }

        try
        {
            (await _bucket.GetAsync(RequestFor(key), cancellation)).Dispose();
        }
        catch (FileNotFoundException)
        {
            // That is the answer of a bucket that is there, and that may be read and listed.
        }
    }

    internal static bool WantsUnsignedPayloads(string? setting, string? endpoint)
    {
        if (string.IsNullOrEmpty(setting))
        {
            return Uri.TryCreate(endpoint, UriKind.Absolute, out var address)
                && address.Host.EndsWith(".r2.cloudflarestorage.com", StringComparison.Ordinal);
        }

        return bool.TryParse(setting, out var isUnsigned)
            ? isUnsigned
            : throw new BadRequestException($"{UnsignedVariable}: \"{setting}\" is not true or false.");
    }

    /// <summary>Amazon copies no object of over 5 GB, and some servers copy none onto itself.</summary>
    private static bool IsAboutTheCopy(StoreRefusedException error) =>
        error.InnerException
            is AmazonS3Exception
            {
                StatusCode: HttpStatusCode.BadRequest
                    or HttpStatusCode.MethodNotAllowed
                    or HttpStatusCode.NotImplemented,
            };

    private async Task<CopyObjectResponse> CopyOntoItselfAsync(string key, CallDeadline deadline)
    {
        var request = new CopyObjectRequest
        {
            SourceBucket = _bucket.BucketName,
            SourceKey = _prefix + key,
            DestinationBucket = _bucket.BucketName,
            DestinationKey = _prefix + key,
            MetadataDirective = S3MetadataDirective.REPLACE,
        };
        var copy = Client.CopyObjectAsync(request, deadline.Token);
        try
        {
            return await copy.WaitAsync(Patience / 2);
        }
        catch (TimeoutException) when (!copy.IsFaulted)
        {
            // A large object takes long and gives no news meanwhile, so its size decides.
            using var found = await Client.GetObjectAsync(RequestFor(key), deadline.Token);
            deadline.Renew(S3Bucket.TimeToCopy(found.ContentLength));
        }

        return await copy;
    }

    /// <summary>Renews an object's date the dear way, lest a sweep take what a job counts on.</summary>
    private async Task RewriteIfStaleAsync(string key, CancellationToken cancellation)
    {
        using (var found = await _bucket.GetAsync(RequestFor(key), cancellation))
        {
            if (found.LastModified?.ToUniversalTime() > DateTime.UtcNow - FreshFor)
            {
                return;
            }
        }

        using var scratch = NewScratch();
        await CopyToAsync(key, scratch.Path, cancellation);
        await PutAsync(key, scratch.Path, cancellation);
    }

    private GetObjectRequest RequestFor(string key) =>
        new() { BucketName = _bucket.BucketName, Key = _prefix + key };
}
