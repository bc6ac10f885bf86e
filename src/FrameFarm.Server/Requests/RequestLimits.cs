using System.Net;
using System.Threading.RateLimiting;
using FrameFarm.Farm.Client;
using FrameFarm.Limits;
using Microsoft.AspNetCore.Http.Features;

namespace FrameFarm.Server.Requests;

/// <summary>How often an address may call the API, and how much a call may send.</summary>
internal sealed class RequestLimits(LimitSet limits) : IDisposable
{
    /// <summary>An address that has been quiet may make this many seconds' requests at once.</summary>
    private const int BurstSeconds = 10;

    private readonly PartitionedRateLimiter<IPAddress> _rates = LimitEachAddress(
        (int)limits[Limit.RequestRate]
    );

    /// <summary>Copies a request's body, unless that is larger than a limit.</summary>
    /// <exception cref="FarmException">It is.</exception>
    public Task ReceiveAsync(HttpRequest request, Stream destination, Limit size) =>
        ReadAsync(request, size, async () =>
        {
            await request.Body.CopyToAsync(destination, request.HttpContext.RequestAborted);
            return destination;
        });

    /// <summary>
    /// Runs work that reads a request's body, unless that is larger than a limit. A blob that the request names
    /// becomes its body.
    /// </summary>
    /// <exception cref="FarmException">It is too large.</exception>
    public async Task<T> ReadAsync<T>(HttpRequest request, Limit size, Func<Task<T>> read)
    {
        var bodySize = request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>();
        bodySize.MaxRequestBodySize = limits[size];
        if (await NamedBlobs.OpenAsync(request.Headers, request.Body, request.HttpContext) is { } blob)
        {
            CheckSize(size, blob.Length);
            request.Body = blob;
        }

        try
        {
            return await read();
        }
        catch (BadHttpRequestException error) when (error.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw new FarmException(
                HttpStatusCode.RequestEntityTooLarge,
                limits.Refusal(size, request.ContentLength).Message,
                error
            );
        }
    }

    /// <summary>For what does not come as one body.</summary>
    /// <exception cref="FarmException">It is larger than the limit.</exception>
    public void CheckSize(Limit size, long bytes)
    {
        if (bytes > limits[size])
        {
            throw new FarmException(
                HttpStatusCode.RequestEntityTooLarge,
                limits.Refusal(size, bytes).Message
            );
        }
    }

    /// <exception cref="FarmException">The caller has made too many requests.</exception>
    public void Count(HttpContext context)
    {
        using var turn = _rates.AttemptAcquire(context.Connection.RemoteIpAddress ?? IPAddress.None);
        if (!turn.IsAcquired)
        {
            throw new FarmException(
                HttpStatusCode.TooManyRequests,
                limits.Refusal(Limit.RequestRate).Message
            );
        }
    }

    public void Dispose() => _rates.Dispose();

    private static PartitionedRateLimiter<IPAddress> LimitEachAddress(int perSecond)
    {
        var bucket = new TokenBucketRateLimiterOptions
        {
            TokenLimit = perSecond * BurstSeconds,
            TokensPerPeriod = perSecond,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
        };
        return PartitionedRateLimiter.Create(
            (IPAddress address) => RateLimitPartition.GetTokenBucketLimiter(address, _ => bucket)
        );
    }
}
