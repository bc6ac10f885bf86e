using FrameFarm.Farm.Files;
using FrameFarm.Limits;
using FrameFarm.Stories;

namespace FrameFarm.Farm.Jobs;

/// <summary>Why a piece of work failed.</summary>
/// <param name="IsInStory">It would fail in the same way on any node.</param>
[GenerateSerializer, Immutable]
internal sealed record Fault(string Message, bool IsInStory = false)
{
    /// <summary>The work kept bringing its node down.</summary>
    [Id(0)]
    public bool IsDeadly { get; init; }

    internal static Fault From(Exception error, string place) =>
        new(
            error is DiskFullException ? error.Message : $"{place}: {error.Message}",
            error is StoryException or LimitException
        );
}
