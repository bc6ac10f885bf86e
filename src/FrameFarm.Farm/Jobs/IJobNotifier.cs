namespace FrameFarm.Farm.Jobs;

/// <summary>Tells a job's webhook that the job has ended.</summary>
internal interface IJobNotifier
{
    /// <summary>Whether the receiver took the message.</summary>
    Task<bool> TryNotifyAsync(string url, JobStatus job);
}
