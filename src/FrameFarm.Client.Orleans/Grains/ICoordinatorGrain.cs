using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;

namespace FrameFarm.Farm.Grains;

/// <summary>One job, keyed by its id. Every call may safely be repeated.</summary>
internal interface ICoordinatorGrain : IWorkSource, IGrainWithStringKey
{
    /// <summary>
    /// Records the job and queues it. Gives null if the id already belongs to a different job.
    /// </summary>
    /// <exception cref="BadRequestException">Its background is not a colour.</exception>
    Task<JobStatus?> SubmitAsync(JobSpec spec);

    /// <summary>
    /// For a row of a batch, which is filled in anew for each attempt. The job replaces one that has failed
    /// or been cancelled, and any other stays as it is.
    /// </summary>
    Task<JobListing> StartAsync(JobSpec spec, DateTimeOffset submittedAt);

    /// <summary>
    /// Answers as soon as the job has ended, and at the latest after the wait. Gives null if there is no such
    /// job.
    /// </summary>
    Task<JobStatus?> GetStatusAsync(TimeSpan wait = default);

    Task<JobDetails?> GetDetailsAsync();

    Task<JobSpec?> GetSpecAsync();

    Task<JobStatus?> CancelAsync();

    /// <summary>
    /// Queues a failed or cancelled job again, for these versions. What it had rendered is found in the
    /// store.
    /// </summary>
    Task<JobStatus?> RetryAsync(Versions versions);

    /// <summary>Removes an ended job and its output.</summary>
    Task ForgetAsync();

    /// <summary>Whether the range is still wanted.</summary>
    /// <param name="run">
    /// That of the lease's job. Here and below, news of a run that a retry has replaced is ignored.
    /// </param>
    /// <param name="seconds">The processor time that it has taken so far.</param>
    Task<bool> RenewAsync(WorkerId worker, long run, int index, int framesDone, double seconds = 0);

    /// <summary>
    /// Says that nothing else runs on the worker's node now. Once this has given true, the node's death is
    /// held against the work.
    /// </summary>
    Task<bool> BeginAloneAsync(WorkerId worker, long run, int index);

    /// <summary>Whether the stitch may begin so. If not, it must have its node to itself.</summary>
    /// <param name="attempt">Any number, by which a call that is repeated is told from a new attempt.</param>
    Task<bool> BeginStitchAsync(long run, long attempt, bool isAlone);

    /// <summary>Says that the stitch's node is leaving, which is not to be held against the job.</summary>
    Task ExcuseStitchAsync(long run, long attempt);

    /// <summary>Returns once it is durably recorded that the range's result is in the store.</summary>
    /// <param name="seconds">The processor time that it took.</param>
    Task CompleteAsync(WorkerId worker, long run, int index, int framesCached, double seconds = 0);

    /// <summary>Gives a range back: because of a fault, or with none if the job is not to blame.</summary>
    Task ReturnAsync(WorkerId worker, long run, int index, Fault? fault, double seconds = 0);
}
