using System.Text.Json.Serialization;
using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Scheduling;

/// <summary>Whether a node takes work.</summary>
[JsonConverter(typeof(CamelCase<NodeState>))]
public enum NodeState
{
    /// <summary>It takes ranges as its workers fall free.</summary>
    Active,

    /// <summary>It is finishing the ranges in hand, and will then leave.</summary>
    Draining,

    /// <summary>It kept failing, and gets no work for a while.</summary>
    SetAside,
}

/// <summary>One process of a farm.</summary>
/// <param name="Busy">How many of its workers have a range in hand.</param>
public sealed record NodeStatus(
    string Name,
    int Workers,
    Versions Versions,
    NodeState State = NodeState.Active,
    int Busy = 0
)
{
    /// <summary>
    /// It was started with <c>--allow-scripts</c>. It runs them only if its <see cref="Versions"/> name a
    /// browser.
    /// </summary>
    public bool AllowsScripts { get; init; }
}
