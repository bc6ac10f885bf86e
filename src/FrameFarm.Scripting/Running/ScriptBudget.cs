using System.Diagnostics;
using Jint;

namespace FrameFarm.Scripting.Running;

/// <summary>
/// Holds a whole run to its time and memory. Jint's own limits start afresh with each call into the script,
/// and count memory that has long been freed.
/// </summary>
/// <param name="fail">Makes the error for a message.</param>
internal sealed class ScriptBudget(ScriptOptions limits, Func<string, Exception> fail) : Constraint
{
    // Looking at the clock or the heap costs more than a statement does, so each is done only now and then.
    private const int StatementsBetweenClocks = 64;
    private const long BytesBetweenWeighings = 16 << 20;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly long _heapAtStart = GC.GetTotalMemory(forceFullCollection: false);
    private long _allocatedAtWeighing = GC.GetAllocatedBytesForCurrentThread();
    private uint _statements;

    public string OutOfTime =>
        $"The script was stopped after {limits.TimeLimit.TotalSeconds} seconds. "
        + "Look for an endless loop, or raise --timeout.";

    public string OutOfMemory =>
        $"The script was stopped for using over {limits.MemoryLimit >> 20} MB. "
        + "Look for a list that grows for ever, or raise --max-memory.";

    public override void Check()
    {
        _statements++;
        var readsClock = _statements % StatementsBetweenClocks == 0;
        if (readsClock && _clock.Elapsed > limits.TimeLimit)
        {
            throw fail(OutOfTime);
        }

        var allocated = GC.GetAllocatedBytesForCurrentThread();
        if (allocated - _allocatedAtWeighing > BytesBetweenWeighings)
        {
            _allocatedAtWeighing = allocated;

            // A collection is dear, so it is forced only when the heap looks too large with its garbage.
            if (IsOverweight(collectFirst: false) && IsOverweight(collectFirst: true))
            {
                throw fail(OutOfMemory);
            }
        }
    }

    public override void Reset() { }

    /// <summary>Does work whose time is not counted against the script.</summary>
    public T OffTheClock<T>(Func<T> work)
    {
        _clock.Stop();
        try
        {
            return work();
        }
        finally
        {
            _clock.Start();
        }
    }

    private bool IsOverweight(bool collectFirst) =>
        GC.GetTotalMemory(collectFirst) - _heapAtStart > limits.MemoryLimit;
}
