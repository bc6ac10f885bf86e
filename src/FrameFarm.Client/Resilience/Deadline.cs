namespace FrameFarm.Farm.Resilience;

/// <summary>A token that is cancelled with another, or when a time has passed on a given clock.</summary>
internal sealed class Deadline : IDisposable
{
    private readonly CancellationTokenSource _source;
    private readonly CancellationTokenRegistration _link;

    public Deadline(TimeSpan limit, TimeProvider clock, CancellationToken cancellation)
    {
        _source = new CancellationTokenSource(limit, clock);
        _link = cancellation.Register(_source.Cancel);
    }

    public CancellationToken Token => _source.Token;

    /// <summary>Sets a new limit, counted from now.</summary>
    public void Restart(TimeSpan limit) => _source.CancelAfter(limit);

    public void Dispose()
    {
        _link.Dispose();
        _source.Dispose();
    }
}
