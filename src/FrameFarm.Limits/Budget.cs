using System.Runtime.CompilerServices;

namespace FrameFarm.Limits;

/// <summary>
/// The time and memory that one thread may spend on loading a story or painting a frame. A thread cannot be
/// stopped from outside, so each loop or recursion whose length a story decides calls <see cref="Check"/>.
/// </summary>
internal sealed class Budget : IDisposable
{
    /// <summary>Checks come by the million, and reading the clock would be most of their cost.</summary>
    private const int ChecksPerLook = 16;

    [ThreadStatic]
    private static Budget? _current;

    private readonly Budget? _outer = _current;
    private readonly Limit _seconds;
    private readonly long _startedAt = Environment.TickCount64;
    private readonly long _allocatedBefore = GC.GetAllocatedBytesForCurrentThread();
    private long? _heapBefore;
    private long _spared;
    private long _lookedAt;
    private long _nextWeighing;
    private int _checks;

    private Budget(Limit seconds)
    {
        _seconds = seconds;
        _lookedAt = _startedAt;
    }

    private long Allocated => GC.GetAllocatedBytesForCurrentThread() - _allocatedBefore;

    /// <summary>
    /// Holds this thread to a time, and to <see cref="Limit.StoryMemory"/>, until it is disposed of.
    /// </summary>
    public static Budget Start(Limit seconds) => _current = new Budget(seconds);

    /// <exception cref="LimitException">The thread's time, memory or stack is spent.</exception>
    public static void Check()
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new LimitException("The story nests too deeply for this thread's stack. Flatten it.");
        }

        if (_current is { } budget && ++budget._checks % ChecksPerLook == 0)
        {
            budget.Look();
        }
    }

    /// <summary>Leaves out memory that another limit governs, such as that of a file.</summary>
    public static void Spare(long bytes) => _current?._spared += bytes;

    public void Dispose() => _current = _outer;

    private void Look()
    {
        var now = Environment.TickCount64;
        if (now == _lookedAt)
        {
            return;
        }

        _lookedAt = now;
        if (now - _startedAt > _seconds.Value * 1000)
        {
            throw _seconds.Refusal();
        }

        Weigh();
    }

    /// <summary>
    /// Threads share the heap, so what this one holds is not known. It is no more than the thread has
    /// allocated, and no more than the heap has grown by.
    /// </summary>
    private void Weigh()
    {
        var allocated = Allocated;
        var allowed = Limit.StoryMemory.Value + _spared;
        _heapBefore ??= Math.Max(0, GC.GetTotalMemory(forceFullCollection: false) - allocated);
        if (allocated <= Math.Max(allowed, _nextWeighing) || Growth() <= allowed)
        {
            return;
        }

        GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: false);
        if (Growth() > allowed)
        {
            throw Limit.StoryMemory.Refusal();
        }

        // A story just under the limit must not have the heap collected at every look.
        _nextWeighing = allocated + (allowed / 4);

        long Growth() => GC.GetTotalMemory(forceFullCollection: false) - _heapBefore.Value;
    }
}
