using System.Collections.Concurrent;

namespace FrameFarm.Farm.Stores;

/// <summary>
/// Threads for calls to a file system that may hang, as a hard NFS mount does. Nothing can end such a call,
/// so it must not hold one of the pool's threads, which the silo needs to stay in its cluster.
/// </summary>
internal static class FileThreads
{
    private const int MostThreads = 256;

    private static readonly BlockingCollection<Action> Queue = [];
    private static readonly Lock Counting = new();
    private static int _threads;
    private static int _unfinished;

    public static Task<T> RunAsync<T>(Func<T> call)
    {
        var result = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (Counting)
        {
            if (Interlocked.Increment(ref _unfinished) > _threads && _threads < MostThreads)
            {
                _threads++;
                new Thread(Serve) { IsBackground = true, Name = "Store" }.UnsafeStart();
            }
        }

        Queue.Add(() =>
        {
            try
            {
                result.SetResult(call());
            }
            catch (Exception error)
            {
                result.SetException(error);
            }
        });
        return result.Task;
    }

    private static void Serve()
    {
        while (true)
        {
            Queue.Take()();
            Interlocked.Decrement(ref _unfinished);
        }
    }
}
