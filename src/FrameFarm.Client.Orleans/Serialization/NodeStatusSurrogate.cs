using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;

namespace FrameFarm.Farm.Serialization;

[GenerateSerializer]
internal readonly record struct NodeStatusSurrogate(
    string Name,
    int Workers,
    Versions Versions,
    NodeState State,
    int Busy,
    bool AllowsScripts
);

[RegisterConverter]
internal sealed class NodeStatusConverter : IConverter<NodeStatus, NodeStatusSurrogate>
{
    public NodeStatusSurrogate ConvertToSurrogate(in NodeStatus value) =>
        new(value.Name, value.Workers, value.Versions, value.State, value.Busy, value.AllowsScripts);

    public NodeStatus ConvertFromSurrogate(in NodeStatusSurrogate surrogate) =>
        new(surrogate.Name, surrogate.Workers, surrogate.Versions, surrogate.State, surrogate.Busy)
        {
            AllowsScripts = surrogate.AllowsScripts,
        };
}
