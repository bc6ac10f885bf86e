namespace FrameFarm.Server.Painting;

/// <summary>Lets only a few callers do heavy work at a time. The others wait in turn.</summary>
internal sealed class Throttle(int atOnce) : IDisposable
{
    private readonly SemaphoreSlim _free = new(atOnce);

    public async Task<T> RunAsync<T>(Func<Task<T>> work, CancellationToken cancellation)
    {
        await _free.WaitAsync(cancellation);
        try
        {
            return await work();
        }
        finally
        {
            _free.Release();
        }
    }

    public void Dispose() => _free.Dispose();
}
