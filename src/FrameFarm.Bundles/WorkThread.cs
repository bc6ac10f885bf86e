using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace FrameFarm.Bundles;

/// <summary>
/// Takes long work off the thread pool, which a silo needs for its messages. A method that awaits this goes
/// on in a thread of this object's own, unless it is off the pool already. Its caller resumes there too, so a
/// loop over frames changes threads once and not for each frame.
/// </summary>
internal sealed class WorkThread : INotifyCompletion, IDisposable
{
    /// <summary>Enough for the deepest nesting that the limits allow.</summary>
    private const int StackBytes = 16 << 20;

    private readonly BlockingCollection<Action> _queue = [];
    private int _isStarted;

    [SuppressMessage("Performance", "CA1822", Justification = "The await pattern needs an instance member.")]
    public bool IsCompleted => !Thread.CurrentThread.IsThreadPoolThread;

    public WorkThread GetAwaiter() => this;

    public void OnCompleted(Action continuation)
    {
        try
        {
            _queue.Add(continuation);
        }
        catch (InvalidOperationException)
        {
            // It has been disposed. An exception from here would end the process, so GetResult throws it.
            Task.Run(continuation);
            return;
        }

        if (Interlocked.Exchange(ref _isStarted, 1) == 0)
        {
            new Thread(Run, StackBytes) { IsBackground = true, Name = "FrameFarm work" }.UnsafeStart();
        }
    }

    public void GetResult() => ObjectDisposedException.ThrowIf(_queue.IsAddingCompleted, this);

    /// <summary>Does not wait for the thread to end, since it may be the one that calls this.</summary>
    public void Dispose() => _queue.CompleteAdding();

    private void Run()
    {
        foreach (var continuation in _queue.GetConsumingEnumerable())
        {
            continuation();
        }
    }
}
