namespace FrameFarm.Farm.Scheduling;

/// <summary>
/// Decides which job a free worker serves: the highest priority, then the fewest workers, then the longest
/// wait. A batch counts as one job.
/// </summary>
internal sealed class FairShares
{
    private readonly Dictionary<string, Share> _jobs = [];
    private readonly Dictionary<WorkerId, Share> _serving = [];
    private long _turn;

    public IReadOnlyCollection<string> Jobs => _jobs.Keys;

    /// <summary>Whether it is new.</summary>
    public bool Add(string job, int priority) => _jobs.TryAdd(job, new Share(job, priority, ++_turn));

    public void Remove(string job) => _jobs.Remove(job);

    public List<string> InOrder() =>
        _jobs
            .Values.OrderByDescending(share => share.Priority)
            .ThenBy(share => share.Workers)
            .ThenBy(share => share.LastServed)
            .ThenBy(share => share.Arrival)
            .Select(share => share.Job)
            .ToList();

    public void Assign(WorkerId worker, string job)
    {
        Free(worker);
        if (_jobs.TryGetValue(job, out var share))
        {
            _serving[worker] = share;
            share.Workers++;
            share.LastServed = ++_turn;
        }
    }

    public void Free(WorkerId worker)
    {
        if (_serving.Remove(worker, out var share))
        {
            share.Workers--;
        }
    }

    public int BusyOn(string node) => _serving.Keys.Count(worker => worker.Node == node);

    public void FreeNode(string node)
    {
        var workers = _serving.Keys.Where(worker => worker.Node == node).ToList();
        foreach (var worker in workers)
        {
            Free(worker);
        }
    }

    private sealed record Share(string Job, int Priority, long Arrival)
    {
        public int Workers { get; set; }

        public long LastServed { get; set; }
    }
}
