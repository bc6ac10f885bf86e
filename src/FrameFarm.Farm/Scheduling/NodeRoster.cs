using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Scheduling;

/// <summary>The nodes that have been heard from lately, and which of them may take work.</summary>
internal sealed class NodeRoster(TimeProvider clock)
{
    public const int FaultsToSetAside = 3;

    public static readonly TimeSpan HeartbeatEvery = TimeSpan.FromSeconds(2);
    public static readonly TimeSpan FaultsCountFor = TimeSpan.FromMinutes(1);

    private readonly Dictionary<string, Node> _nodes = [];
    private FarmView _view = FarmView.Unknown;
    private long _steadySince = clock.GetTimestamp();

    /// <summary>
    /// The nodes that are taking work. Each ticket needs these counted, so they are kept until one changes.
    /// </summary>
    private Census? _working;

    public FarmView View => _view with { SteadyFor = clock.GetElapsedTime(_steadySince) };

    private Census Working =>
        _working ??= new Census([
            .. _nodes
                .Values.Select(StatusOf)
                .Where(node => node is { State: NodeState.Active, Workers: > 0 }),
        ]);

    public FarmSize SizeFor(Versions worker) =>
        new(
            Working.Nodes,
            worker.Browser is { } own ? Working.Browsers.GetValueOrDefault(own) : 0,
            Working.Workers
        );

    public NodeStatus[] List() =>
        [.. _nodes.Values.Select(StatusOf).OrderBy(status => status.Name, StringComparer.Ordinal)];

    /// <summary>Gives whether this is news.</summary>
    public bool Hear(NodeStatus status, long memory = WorkerKind.Plenty)
    {
        var isNews = !_nodes.TryGetValue(status.Name, out var node) || node.Status != status;
        _nodes[status.Name] = node ??= new Node { Status = status };
        (node.Status, node.Memory, node.HeardAt) = (status, memory, clock.GetTimestamp());
        _working = isNews ? null : _working;
        return isNews;
    }

    /// <summary>
    /// Brings the <see cref="View"/> up to date, and gives whether workers of some kind have come or gone.
    /// </summary>
    public bool Review()
    {
        _working = null;
        var withWorkers = _nodes.Values.Where(node => node.Status.Workers > 0).ToList();
        var byName = withWorkers.Select(StatusOf).OrderBy(node => node.Name, StringComparer.Ordinal);
        var memories = withWorkers.ToLookup(node => node.Status.Versions, node => node.Memory);
        WorkerKind[] kinds =
        [
            .. VersionChoice
                .CommonestFirst(byName)
                .Select(versions => new WorkerKind(versions, memories[versions].Max())),
        ];
        var isChanged = !kinds.ToHashSet().SetEquals(_view.Kinds);
        _view = new FarmView(kinds, TimeSpan.Zero);
        _steadySince = isChanged ? clock.GetTimestamp() : _steadySince;
        return isChanged;
    }

    /// <summary>
    /// The last working node is never set aside, nor the last with its browser: its failures should end the
    /// job, not stall it.
    /// </summary>
    public bool MayWork(string name)
    {
        if (!_nodes.TryGetValue(name, out var node) || !KeepsFailing(node))
        {
            return true;
        }

        var others = SizeFor(node.Status.Versions);
        return (node.Status.Versions.Browser is null ? others.Nodes : others.Browsers) == 0;
    }

    public void CountFault(string name)
    {
        if (_nodes.TryGetValue(name, out var node))
        {
            node.Faults = [.. node.Faults.TakeLast(FaultsToSetAside - 1), clock.GetTimestamp()];
            _working = null;
        }
    }

    public void Remove(string name)
    {
        _nodes.Remove(name);
        _working = null;
    }

    public List<string> Silent() =>
        [.. _nodes.Keys.Where(name => clock.GetElapsedTime(_nodes[name].HeardAt) > Lease.Term)];

    private bool KeepsFailing(Node node) =>
        node.Faults.Length == FaultsToSetAside && clock.GetElapsedTime(node.Faults[0]) < FaultsCountFor;

    private NodeStatus StatusOf(Node node) =>
        KeepsFailing(node) ? node.Status with { State = NodeState.SetAside } : node.Status;

    private sealed class Census(NodeStatus[] nodes)
    {
        public int Nodes { get; } = nodes.Length;

        public int Workers { get; } = nodes.Sum(node => node.Workers);

        /// <summary>How many nodes have each.</summary>
        public Dictionary<string, int> Browsers { get; } =
            nodes.Select(node => node.Versions.Browser).OfType<string>().CountBy(name => name).ToDictionary();
    }

    private sealed class Node
    {
        public required NodeStatus Status { get; set; }

        public long Memory { get; set; }

        public long HeardAt { get; set; }

        /// <summary>The times of its last few faults.</summary>
        public long[] Faults { get; set; } = [];
    }
}
