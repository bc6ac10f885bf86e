using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Scheduling;

/// <summary>Chooses among the versions that a farm's nodes run.</summary>
internal static class VersionChoice
{
    /// <summary>
    /// Those of the most active workers come first. Nodes that differ only in their browsers count together,
    /// since they can share most jobs.
    /// </summary>
    public static IEnumerable<Versions> CommonestFirst(IEnumerable<NodeStatus> nodes) =>
        from alike in GroupsOf(nodes, node => node.Versions with { Browser = null })
        from same in GroupsOf(alike, node => node.Versions)
        select same.Key;

    /// <summary>The first that suits a job best, or null if there are none.</summary>
    public static Versions? BestFor(this IEnumerable<Versions> versions, bool needsBrowser) =>
        versions.OrderBy(one => needsBrowser && one.Browser is null).FirstOrDefault();

    private static IEnumerable<IGrouping<Versions, NodeStatus>> GroupsOf(
        IEnumerable<NodeStatus> nodes,
        Func<NodeStatus, Versions> key
    ) => nodes.GroupBy(key).OrderByDescending(group => group.Sum(ActiveWorkersOf));

    private static int ActiveWorkersOf(NodeStatus node) => node.State == NodeState.Active ? node.Workers : 0;
}
