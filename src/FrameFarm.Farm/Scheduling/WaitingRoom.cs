namespace FrameFarm.Farm.Scheduling;

/// <summary>The workers that have nothing to do. Only as many are called as there is work for.</summary>
internal sealed class WaitingRoom
{
    private readonly Dictionary<WorkerKind, LinkedList<Waiter>> _byKind = [];
    private readonly Dictionary<WorkerId, LinkedListNode<Waiter>> _byWorker = [];

    /// <summary>Ends with the worker's ticket, or with null if it is sent away.</summary>
    public Task<Ticket?> Enter(WorkerId worker, WorkerKind kind)
    {
        Dismiss(worker);
        var waiter = new Waiter(worker, new(TaskCreationOptions.RunContinuationsAsynchronously));
        _byKind.TryAdd(kind, []);
        _byWorker[worker] = _byKind[kind].AddLast(waiter);
        return waiter.Call.Task;
    }

    /// <summary>Calls the workers that have waited longest.</summary>
    /// <param name="findTicket">Gives null if there is no work for that worker.</param>
    public void Serve(Func<WorkerKind, bool> mayHaveWork, Func<WorkerId, WorkerKind, Ticket?> findTicket)
    {
        foreach (var (kind, queue) in _byKind.Where(kind => kind.Value.Count > 0))
        {
            var next = queue.First;
            while (next is { Value.Worker: var worker } && mayHaveWork(kind))
            {
                next = next.Next;
                if (findTicket(worker, kind) is { } ticket)
                {
                    Call(worker, ticket);
                }
            }
        }
    }

    public void Dismiss(WorkerId worker) => Call(worker, ticket: null);

    /// <param name="node">With null, those of all nodes.</param>
    public void DismissAll(string? node = null)
    {
        foreach (var worker in _byWorker.Keys.Where(worker => node is null || worker.Node == node).ToList())
        {
            Dismiss(worker);
        }
    }

    private void Call(WorkerId worker, Ticket? ticket)
    {
        if (_byWorker.Remove(worker, out var place))
        {
            place.List!.Remove(place);
            place.Value.Call.SetResult(ticket);
        }
    }

    private sealed record Waiter(WorkerId Worker, TaskCompletionSource<Ticket?> Call);
}
