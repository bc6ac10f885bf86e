using System.Collections.Concurrent;
using System.Net;
using FrameFarm.Farm.Grains;

namespace FrameFarm.Farm.Client;

/// <summary>Work that is about to be queued.</summary>
/// <param name="Team">Null for the operator, who has no quota.</param>
/// <param name="Jobs">Or rows.</param>
internal sealed record Demand(string? Team, long Jobs, long Frames)
{
    /// <summary>
    /// Whether it has been queued already. A request that is sent again asks for nothing more.
    /// </summary>
    public Func<Task<bool>>? IsRepeated { get; init; }
}

/// <summary>Lets a team's work into the queue only within its quota.</summary>
internal sealed class QuotaGate(IGrainFactory grains, TimeProvider clock)
{
    private readonly ClientCalls _calls = new(clock);
    private readonly ConcurrentDictionary<string, SemaphoreSlim> _turns = [];

    public async Task<bool> HasQuotaAsync(string? team, CancellationToken cancellation) =>
        team is not null && await _calls.CallAsync(() => grains.Catalog().HasQuotaAsync(team), cancellation);

    /// <param name="queue">Returns once the work is in the list of jobs.</param>
    /// <exception cref="FarmException">
    /// It is too much. This is no 429, since waiting a moment is no help.
    /// </exception>
    public async Task<T> AdmitAsync<T>(Demand demand, Func<Task<T>> queue, CancellationToken cancellation)
    {
        if (demand.Jobs == 0 || !await HasQuotaAsync(demand.Team, cancellation))
        {
            return await queue();
        }

        // Requests that come at once would otherwise all find the same room.
        var turn = _turns.GetOrAdd(demand.Team!, _ => new SemaphoreSlim(1));
        await turn.WaitAsync(cancellation);
        try
        {
            return await _calls.CallAsync(FindRefusalAsync, cancellation) is { } refusal
                ? throw new FarmException(HttpStatusCode.Forbidden, refusal)
                : await queue();
        }
        finally
        {
            turn.Release();
        }

        async Task<string?> FindRefusalAsync()
        {
            var refusal = await grains.Catalog().CheckQuotaAsync(demand.Team!, demand.Jobs, demand.Frames);
            return refusal is not null && demand.IsRepeated is { } ask && await ask() ? null : refusal;
        }
    }
}
