using System.Net;
using System.Threading.RateLimiting;
using FrameFarm.Farm.Client;
using FrameFarm.Limits;
using Microsoft.AspNetCore.Http.Features;

namespace FrameFarm.Server.Api;

/// <summary>How often an address may call the API, and how much a call may send.</summary>
internal sealed class RequestLimits : IDisposable
{
    /// <summary>An address that has been quiet may make this many seconds' requests at once.</summary>
    private const int BurstSeconds = 10;

    private readonly PartitionedRateLimiter<IPAddress> _rates = PartitionedRateLimiter.Create<
        IPAddress,
        IPAddress
    >(address => RateLimitPartition.GetTokenBucketLimiter(address, _ => new TokenBucketRateLimiterOptions
        {
            TokenLimit = (int)Ambient.Limits[Limit.RequestRate] * BurstSeconds,
            TokensPerPeriod = (int)Ambient.Limits[Limit.RequestRate],
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
        }));

    /// <summary>Copies a request's body, unless that is larger than a limit.</summary>
    /// <exception cref="FarmException">It is.</exception>
    public static async Task ReceiveAsync(HttpRequest request, Stream destination, Limit size)
    {
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize =
            Ambient.Limits[size];
        try
        {
            await request.Body.CopyToAsync(destination, request.HttpContext.RequestAborted);
        }
        catch (BadHttpRequestException error) when (error.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw new FarmException(
                HttpStatusCode.RequestEntityTooLarge,
                Ambient.Limits.Refusal(size, request.ContentLength).Message,
                error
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
                Ambient.Limits.Refusal(Limit.RequestRate).Message
            );
        }
    }

    public void Dispose() => _rates.Dispose();
}
