using System.Net;
using System.Net.Sockets;
using Amazon.Runtime;
using Amazon.S3;
using Amazon.S3.Model;

namespace FrameFarm.Farm.Stores;

/// <summary>Makes calls to a bucket within their deadlines, and tells an outage from a refusal.</summary>
internal sealed record S3Bucket(IAmazonS3 Client, string BucketName, TimeSpan Patience)
{
    /// <summary>The least that is expected of a server that copies or joins an object by itself.</summary>
    private const double SlowestBytesPerSecond = 5_000_000;

    /// <summary>These pass by themselves, although their status blames the caller.</summary>
    private static readonly string[] PassingCodes =
    [
        "BadDigest",
        "ExpiredToken",
        "ExpiredTokenException",
        "IDPCommunicationError",
        "IncompleteBody",
        "NoSuchUpload",
        "OperationAborted",
        "RequestExpired",
        "RequestTimeout",
        "SlowDown",
        "Throttling",
        "ThrottlingException",
        "TokenRefreshRequired",
    ];

    /// <summary>What messages call it.</summary>
    public string Name => $"The bucket {BucketName}";

    public static TimeSpan TimeToCopy(long bytes) => TimeSpan.FromSeconds(bytes / SlowestBytesPerSecond);

    /// <exception cref="FileNotFoundException">The bucket is there, and the key is not.</exception>
    /// <exception cref="StoreAwayException">The call may work later.</exception>
    /// <exception cref="StoreRefusedException">It will not.</exception>
    public async Task<T> CallAsync<T>(
        string key,
        Func<CallDeadline, Task<T>> call,
        CancellationToken cancellation
    )
    {
        try
        {
            // The SDK may fetch credentials before it first yields, and that can hang too.
            return await CallDeadline.RunAsync(
                Name,
                Patience,
                due => Task.Run(() => call(due)),
                cancellation
            );
        }
        catch (Exception error)
            when (!cancellation.IsCancellationRequested && Explain(error, key) is { } fault)
        {
            throw fault;
        }
    }

    /// <inheritdoc cref="CallAsync" path="/exception"/>
    public Task<GetObjectResponse> GetAsync(GetObjectRequest request, CancellationToken cancellation) =>
        CallAsync(request.Key, deadline => Client.GetObjectAsync(request, deadline.Token), cancellation);

    private static bool IsPassing(Exception error) =>
        error switch
        {
            AmazonServiceException answer when PassingCodes.Contains(answer.ErrorCode) => true,
            AmazonServiceException answer => (int)answer.StatusCode
                is 408
                    or 429
                    or (>= 500 and not (501 or 507)),

            // These are about this machine's file, which was to be sent.
            FileNotFoundException or DirectoryNotFoundException => false,
            HttpRequestException or SocketException or IOException or WebException => true,
            TimeoutException or OperationCanceledException => true,
            _ => false,
        };

    private IOException? Explain(Exception error, string key)
    {
        if (error is StoreAwayException or StoreRefusedException)
        {
            return null;
        }

        var reason = error is AmazonServiceException { StatusCode: > 0 } answer
            ? $"{(int)answer.StatusCode} {answer.ErrorCode}: {answer.Message}"
            : error.Message;
        return error switch
        {
            // An answer that began well and could not be read was cut short.
            _ when StoreFaults.CausesOf(error).Any(IsPassing)
                    || error is AmazonServiceException { StatusCode: HttpStatusCode.OK } =>
                new StoreAwayException($"{Name} cannot be used now. {reason}", error),
            AmazonS3Exception { StatusCode: HttpStatusCode.NotFound, ErrorCode: not "NoSuchBucket" } =>
                StoreFaults.Missing(key, error),
            AmazonServiceException or AmazonClientException => new StoreRefusedException(
                $"{Name} refused a request for {key}. Check its name, the credentials and their permissions. "
                    + reason,
                error
            ),
            _ => null,
        };
    }
}
