using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;

namespace FrameFarm.Farm.Serialization;

[GenerateSerializer]
internal readonly record struct NodeStatusSurrogate(
    string Name,
    int Workers,
    Versions Versions,
    NodeState State,
    int Busy
);

[RegisterConverter]
internal sealed class NodeStatusConverter : IConverter<NodeStatus, NodeStatusSurrogate>
{
    public NodeStatusSurrogate ConvertToSurrogate(in NodeStatus value) =>
        new(value.Name, value.Workers, value.Versions, value.State, value.Busy);

    public NodeStatus ConvertFromSurrogate(in NodeStatusSurrogate surrogate) =>
        new(surrogate.Name, surrogate.Workers, surrogate.Versions, surrogate.State, surrogate.Busy);
}
