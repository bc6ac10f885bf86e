using System.Runtime.CompilerServices;

namespace FrameFarm.Limits;

/// <summary>
/// One story's limits, with the time and memory that it may spend on loading or on painting a frame. A thread
/// cannot be stopped from outside, so each loop or recursion whose length a story decides calls
/// <see cref="Check"/>. Like the story that holds it, it serves one thread at a time.
/// </summary>
internal sealed class Budget(LimitSet limits)
{
    /// <summary>Checks come by the million, and reading the clock would be most of their cost.</summary>
    private const int ChecksPerLook = 16;

    private Meter? _meter;
    private int _checks;

    public LimitSet Limits { get; } = limits;

    /// <summary>For recursion over data whose size has already been held to a limit.</summary>
    /// <exception cref="LimitException">The thread's stack is spent.</exception>
    public static void CheckStack()
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new LimitException("The story nests too deeply for this thread's stack. Flatten it.");
        }
    }

    /// <summary>
    /// Holds some work on this thread to a time and to <see cref="Limit.StoryMemory"/>. Outside such work
    /// only the stack is checked.
    /// </summary>
    public T Spend<T>(Limit seconds, Func<T> work, CancellationToken cancellation = default)
    {
        var outer = _meter;
        _meter = new Meter(Limits, seconds, cancellation);
        try
        {
            return work();
        }
        finally
        {
            _meter = outer;
        }
    }

    /// <exception cref="LimitException">The time, the memory or the stack is spent.</exception>
    /// <exception cref="OperationCanceledException">Nobody wants the work any more.</exception>
    public void Check()
    {
        CheckStack();
        if (_meter is { } meter && ++_checks % ChecksPerLook == 0)
        {
            meter.Check();
        }
    }

    /// <summary>Does work that is held to limits of its own, and leaves its time and memory out.</summary>
    public T Aside<T>(Func<CancellationToken, T> work) =>
        _meter is { } meter ? meter.Aside(work) : work(CancellationToken.None);

    /// <summary>Leaves out memory that another limit governs, such as that of a file.</summary>
    public void Spare(long bytes) => _meter?.Spare(bytes);
}
