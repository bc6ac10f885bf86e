namespace FrameFarm.Farm.Scheduling;

/// <summary>
/// Decides where a free worker goes: to the team with the fewest workers, and there to the job that is
/// <see cref="Share.FirstServed"/>. A batch counts as one job. Nothing here looks at all the jobs, except
/// when a new kind of worker comes.
/// </summary>
internal sealed class FairShares
{
    private readonly Dictionary<string, Share> _open = [];
    private readonly Dictionary<string, TeamShare> _teams = [];
    private readonly Dictionary<WorkerId, Share> _serving = [];

    /// <summary>For each kind of worker and each team, the jobs that may have work for it.</summary>
    private readonly Dictionary<WorkerKind, Dictionary<TeamShare, SortedSet<Share>>> _ready = [];

    private long _turn;

    public int Jobs { get; private set; }

    public long Depth { get; private set; }

    public Share? this[string id] => _open.GetValueOrDefault(id);

    /// <summary>Gives the share that is there, if one is. A new one has nothing to offer yet.</summary>
    public Share Add(string id, bool isBatch, int priority, string? team)
    {
        _teams.TryAdd(team ?? "", new TeamShare());
        _open.TryAdd(id, new Share(id, isBatch, priority, _teams[team ?? ""], ++_turn));
        return _open[id];
    }

    public void Remove(Share share)
    {
        Offer(share, new Standing(0, 0, 0));
        _open.Remove(share.Id);
    }

    public void Offer(Share share, Standing standing) => Change(share, () =>
        {
            if (standing.Needs is null || standing.Needs != share.Standing.Needs)
            {
                share.UnfitKinds.Clear();
            }

            share.UnfitNodes.Clear();
            Jobs += standing.Jobs - share.Standing.Jobs;
            Depth += standing.Depth - share.Standing.Depth;
            share.Standing = standing;
            share.Offer++;
        });

    public bool MayHaveWorkFor(WorkerKind kind) => ReadyFor(kind).Count > 0;

    /// <summary>Sends a worker that is free to its job, if there is one for it.</summary>
    public Share? Assign(WorkerId worker, WorkerKind kind)
    {
        var share = ReadyFor(kind)
            .OrderBy(team => (team.Key.Workers, team.Key.LastServed))
            .SelectMany(team => team.Value)
            .FirstOrDefault(job => !job.UnfitNodes.Contains(worker.Node));
        if (share is not null)
        {
            _serving[worker] = share;
            Change(share, () =>
            {
                Count(share, workers: 1);
                share.Team.LastServed = share.LastServed = ++_turn;
                share.Standing = share.Standing with { Room = share.Standing.Room - 1 };
            });
        }

        return share;
    }

    /// <summary>Gives the job that the worker served, if any.</summary>
    public Share? Free(WorkerId worker)
    {
        if (_serving.Remove(worker, out var share))
        {
            Change(share, () => Count(share, workers: -1));
        }

        return share;
    }

    /// <summary>Learns from a ticket that led to no work.</summary>
    public void NoteMiss(WorkerId worker, WorkerKind kind, Miss miss)
    {
        if (this[miss.Id] is not { } share || share.Offer != miss.Offer)
        {
            return;
        }

        Change(share, () =>
        {
            var room = miss.Why == Mismatch.Nobody ? 0 : share.Standing.Room + 1;
            share.Standing = share.Standing with { Room = room };
            if (miss.Why == Mismatch.OtherKinds)
            {
                share.UnfitKinds.Add(kind);
            }
            else if (miss.Why == Mismatch.OtherNodes)
            {
                share.UnfitNodes.Add(worker.Node);
            }
        });
    }

    /// <summary>
    /// When the farm's versions change, a job may move to a kind of worker that was of no use to it.
    /// </summary>
    public void ForgetKinds()
    {
        _ready.Clear();
        foreach (var share in _open.Values)
        {
            share.UnfitKinds.Clear();
        }
    }

    /// <summary>The workers that are serving some job.</summary>
    public ILookup<string, WorkerId> BusyByNode() => _serving.Keys.ToLookup(worker => worker.Node);

    private static void Count(Share share, int workers)
    {
        share.Workers += workers;
        share.Team.Workers += workers;
        share.Changes++;
    }

    private static void Enter(Dictionary<TeamShare, SortedSet<Share>> teams, WorkerKind kind, Share share)
    {
        if (share.Standing.Room > 0 && !share.UnfitKinds.Contains(kind))
        {
            teams.TryAdd(share.Team, new SortedSet<Share>(Share.FirstServed));
            teams[share.Team].Add(share);
        }
    }

    private Dictionary<TeamShare, SortedSet<Share>> ReadyFor(WorkerKind kind)
    {
        if (!_ready.TryGetValue(kind, out var teams))
        {
            _ready[kind] = teams = [];
            foreach (var share in _open.Values)
            {
                Enter(teams, kind, share);
            }
        }

        return teams;
    }

    /// <summary>A share's place in the order must not change while it stands there.</summary>
    private void Change(Share share, Action change)
    {
        foreach (var teams in _ready.Values)
        {
            if (teams.TryGetValue(share.Team, out var jobs) && jobs.Remove(share) && jobs.Count == 0)
            {
                teams.Remove(share.Team);
            }
        }

        change();
        foreach (var (kind, teams) in _ready)
        {
            Enter(teams, kind, share);
        }
    }
}
