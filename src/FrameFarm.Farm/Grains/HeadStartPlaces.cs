namespace FrameFarm.Farm.Grains;

/// <summary>
/// Bounds how many head starts a node has at once, since each holds as much disk as its job has rendered.
/// A job that finds no place is stitched after its last range.
/// </summary>
internal sealed class HeadStartPlaces : IDisposable
{
    public const int Count = 4;

    private readonly SemaphoreSlim _free = new(Count);
    private readonly NodeLifetime _node;

    public HeadStartPlaces(NodeLifetime node)
    {
        _node = node;
        node.Track(Task.Run(CloseAsync));
    }

    /// <summary>Whoever has a place must then clear up and leave it.</summary>
    public CancellationToken Closing => _node.Draining;

    public bool IsAnyFree => !Closing.IsCancellationRequested && _free.CurrentCount > 0;

    public bool TryTake() => IsAnyFree && _free.Wait(0);

    public void Leave() => _free.Release();

    public void Dispose() => _free.Dispose();

    /// <summary>A node that leaves waits for this, so that no ffmpeg or scratch file outlives it.</summary>
    private async Task CloseAsync()
    {
        await Task.Delay(Timeout.Infinite, Closing).EndedAsync();
        for (var place = 0; place < Count; place++)
        {
            await _free.WaitAsync(CancellationToken.None);
        }
    }
}
