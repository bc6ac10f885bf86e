using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Scheduling;

/// <summary>The nodes that have been heard from lately, and which of them may take work.</summary>
internal sealed class NodeRoster(TimeProvider clock)
{
    public const int FaultsToSetAside = 3;

    public static readonly TimeSpan HeartbeatEvery = TimeSpan.FromSeconds(2);
    public static readonly TimeSpan FaultsCountFor = TimeSpan.FromMinutes(1);

    private readonly Dictionary<string, Node> _nodes = [];

    public int WorkingCount => Working.Count();

    public int WorkerCount => Working.Sum(node => node.Workers);

    private IEnumerable<NodeStatus> Working =>
        _nodes.Values.Select(StatusOf).Where(node => node is { State: NodeState.Active, Workers: > 0 });

    /// <summary>How many of the nodes that are taking work have the same browser as these versions.</summary>
    public int CountWithBrowserOf(Versions versions) =>
        versions.Browser is null ? 0 : Working.Count(node => node.Versions.HasBrowserOf(versions));

    public NodeStatus[] List() =>
        [.. _nodes.Values.Select(StatusOf).OrderBy(status => status.Name, StringComparer.Ordinal)];

    /// <summary>The versions that workers run, with that of the most active workers first.</summary>
    public Versions[] VersionsByWorkers() =>
        [.. VersionChoice.CommonestFirst(List().Where(node => node.Workers > 0))];

    public void Hear(NodeStatus status)
    {
        _nodes.TryAdd(status.Name, new Node { Status = status });
        _nodes[status.Name].Status = status;
        _nodes[status.Name].HeardAt = clock.GetTimestamp();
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

        var versions = node.Status.Versions;
        return (versions.Browser is null ? WorkingCount : CountWithBrowserOf(versions)) == 0;
    }

    public void CountFault(string name)
    {
        if (_nodes.TryGetValue(name, out var node))
        {
            node.Faults = [.. node.Faults.TakeLast(FaultsToSetAside - 1), clock.GetTimestamp()];
        }
    }

    public void Remove(string name) => _nodes.Remove(name);

    public List<string> Silent() =>
        [.. _nodes.Keys.Where(name => clock.GetElapsedTime(_nodes[name].HeardAt) > Lease.Term)];

    private bool KeepsFailing(Node node) =>
        node.Faults.Length == FaultsToSetAside && clock.GetElapsedTime(node.Faults[0]) < FaultsCountFor;

    private NodeStatus StatusOf(Node node) =>
        KeepsFailing(node) ? node.Status with { State = NodeState.SetAside } : node.Status;

    private sealed class Node
    {
        public required NodeStatus Status { get; set; }

        public long HeardAt { get; set; }

        /// <summary>The times of its last few faults.</summary>
        public long[] Faults { get; set; } = [];
    }
}
