using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Stitching;

/// <summary>Makes a job's output from its stored results. The output appears only once it is whole.</summary>
internal interface IOutputPublisher
{
    Task PublishAsync(string jobId, JobSpec job, CancellationToken cancellation);

    /// <summary>Gives null if none of the output is worth making before the last range is done.</summary>
    IOutputDraft? NewDraft(string jobId, JobSpec job) => null;
}
