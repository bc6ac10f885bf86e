namespace FrameFarm.Farm.Stores;

/// <summary>Ends a call to a store once it has shown no sign of life for a while.</summary>
internal sealed class CallDeadline
{
    public static readonly TimeSpan UsualPatience = TimeSpan.FromSeconds(30);

    private readonly CancellationTokenSource _source;
    private readonly TimeSpan _patience;

    private CallDeadline(CancellationTokenSource source, TimeSpan patience)
    {
        _source = source;
        _patience = patience;
        Token = source.Token;
    }

    /// <summary>Is cancelled when the deadline passes, or the caller gives up.</summary>
    public CancellationToken Token { get; }

    /// <summary>Returns on time even if the call pays no heed to its token.</summary>
    /// <param name="store">Its name, for the message.</param>
    /// <exception cref="StoreAwayException">The deadline has passed.</exception>
    public static async Task<T> RunAsync<T>(
        string store,
        TimeSpan patience,
        Func<CallDeadline, Task<T>> call,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        using var source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var deadline = new CallDeadline(source, patience);
        deadline.Renew();
        var running = call(deadline);
        try
        {
            return await running.WaitAsync(source.Token);
        }
        catch (Exception) when (source.IsCancellationRequested)
        {
            DiscardAsync(running).Ignore();
            cancellation.ThrowIfCancellationRequested();
            throw StoreAwayException.Silent(store, patience);
        }
    }

    /// <summary>The call has got further, so it has its whole time again.</summary>
    /// <param name="more">For work of which the store gives no news until it is done.</param>
    public void Renew(TimeSpan more = default)
    {
        try
        {
            _source.CancelAfter(_patience + more);
        }
        catch (ObjectDisposedException)
        {
            // The call has been given up, and has only now woken.
        }
    }

    /// <summary>An answer that comes too late may hold a file or a connection.</summary>
    private static async Task DiscardAsync<T>(Task<T> late) => (await late as IDisposable)?.Dispose();
}
