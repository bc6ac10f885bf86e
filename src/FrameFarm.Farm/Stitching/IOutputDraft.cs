using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Stitching;

/// <summary>
/// A job's output, made step by step while the job renders. It has no files until a step needs them, and a
/// step that the store has failed may be taken again. The output is the same whichever steps were taken.
/// </summary>
/// <remarks>Each step is given the job anew, since its browser may be chosen late.</remarks>
internal interface IOutputDraft : IDisposable
{
    /// <summary>It needs no results, and may run beside <see cref="GatherAsync"/>.</summary>
    Task EncodeSoundAsync(JobSpec job, CancellationToken cancellation);

    /// <summary>The index of each range that it lacks and could take in now.</summary>
    IEnumerable<int> ListWanted(Func<int, bool> isDone);

    /// <summary>Fetches and checks the results of the first few ranges that are wanted.</summary>
    Task GatherAsync(JobSpec job, int[] ranges, CancellationToken cancellation);

    /// <summary>Does all that is left. It can be tried only once.</summary>
    Task PublishAsync(JobSpec job, CancellationToken cancellation);
}
