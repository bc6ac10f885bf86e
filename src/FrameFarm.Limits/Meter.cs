namespace FrameFarm.Limits;

/// <summary>Measures the time and the memory that this thread has taken since the meter was made.</summary>
internal sealed class Meter(LimitSet limits, Limit seconds, CancellationToken cancellation)
{
    private readonly long _allocatedBefore = GC.GetAllocatedBytesForCurrentThread();
    private long _startedAt = Environment.TickCount64;
    private long? _heapBefore;
    private long _spared;
    private long _checkedAt = Environment.TickCount64;
    private long _nextCollection;

    public void Spare(long bytes) => _spared += bytes;

    public T Aside<T>(Func<CancellationToken, T> work)
    {
        var (time, heap) = (Environment.TickCount64, GC.GetTotalMemory(forceFullCollection: false));
        var result = work(cancellation);
        _startedAt += Environment.TickCount64 - time;
        Spare(Math.Max(0, GC.GetTotalMemory(forceFullCollection: false) - heap));
        return result;
    }

    public void Check()
    {
        var now = Environment.TickCount64;
        if (now == _checkedAt)
        {
            return;
        }

        _checkedAt = now;
        cancellation.ThrowIfCancellationRequested();
        if (now - _startedAt > limits[seconds] * TimeSpan.MillisecondsPerSecond)
        {
            throw limits.Refusal(seconds);
        }

        CheckMemory();
    }

    /// <summary>
    /// Threads share the heap, so what this one holds is not known. It is no more than the thread has
    /// allocated, and no more than the heap has grown by.
    /// </summary>
    private void CheckMemory()
    {
        var allocated = GC.GetAllocatedBytesForCurrentThread() - _allocatedBefore;
        var allowed = limits[Limit.StoryMemory] + _spared;
        _heapBefore ??= Math.Max(0, GC.GetTotalMemory(forceFullCollection: false) - allocated);
        if (allocated <= Math.Max(allowed, _nextCollection) || Growth() <= allowed)
        {
            return;
        }

        GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: false);
        if (Growth() > allowed)
        {
            throw limits.Refusal(Limit.StoryMemory);
        }

        // A story just under the limit must not have the heap collected at every check.
        _nextCollection = allocated + (allowed / 4);

        long Growth() => GC.GetTotalMemory(forceFullCollection: false) - _heapBefore.Value;
    }
}
