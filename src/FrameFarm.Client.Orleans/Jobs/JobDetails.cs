using System.Text.Json.Serialization;

namespace FrameFarm.Farm.Jobs;

[JsonConverter(typeof(CamelCase<RangeState>))]
internal enum RangeState
{
    Waiting,
    Rendering,
    Done,
    Failed,
}

/// <param name="Node">The one that has the range in hand, or else the last that had it.</param>
/// <param name="IsCached">All of it was found in the store.</param>
/// <param name="IsRetried">An earlier attempt failed.</param>
[GenerateSerializer, Immutable]
internal sealed record RangeStatus(
    int Start,
    int Count,
    RangeState State,
    string? Node,
    bool IsCached,
    bool IsRetried
);

/// <summary>What is too much to say of every job in a list.</summary>
[GenerateSerializer, Immutable]
internal sealed record JobDetails(
    JobStatus Job,
    int Width,
    int Height,
    double Fps,
    string[] Warnings,
    RangeStatus[] Ranges
)
{
    /// <summary>
    /// The hash of its bundle, but for the moment that <c>now()</c> gives. A row has none until it is filled in.
    /// </summary>
    [Id(0)]
    public string? ContentHash { get; init; }

    public string OutputName => Job.OutputName();
}
