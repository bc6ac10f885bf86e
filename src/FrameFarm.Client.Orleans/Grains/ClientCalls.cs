using System.Net;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Grains;

/// <summary>A client's calls to grains: repeated for a while, and explained if they fail.</summary>
internal sealed class ClientCalls(TimeProvider clock)
{
    private readonly GrainRetries _retries = GrainRetries.ForAWhile(clock);

    public async Task<T> CallAsync<T>(Func<Task<T>> call, CancellationToken cancellation)
    {
        try
        {
            return await _retries.CallAsync(call, cancellation);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            throw Explain(error);
        }
    }

    /// <param name="kind">What the id is that of, such as a job.</param>
    /// <param name="ask">Gives null if there is no such thing.</param>
    public async Task<T> AskAsync<T>(
        string kind,
        string id,
        Func<Task<T?>> ask,
        CancellationToken cancellation
    )
        where T : class
    {
        if (JobIds.IsOne(id) && await CallAsync(ask, cancellation) is { } answer)
        {
            return answer;
        }

        throw new FarmException(HttpStatusCode.NotFound, $"There is no {kind} {id}.");
    }

    private static Exception Explain(Exception error) =>
        error.GetBaseException() switch
        {
            BadRequestException refusal => refusal,
            FarmException refusal => refusal,
            NewerFormatException newer => new FarmException(HttpStatusCode.Conflict, newer.Message, error),
            _ => new FarmException(
                HttpStatusCode.ServiceUnavailable,
                "The farm's cluster or its database does not answer. Try again.",
                error
            ),
        };
}
