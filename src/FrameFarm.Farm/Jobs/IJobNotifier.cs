namespace FrameFarm.Farm.Jobs;

/// <summary>Tells a job's webhook that the job has ended.</summary>
public interface IJobNotifier
{
    /// <summary>Whether the receiver took the message.</summary>
    Task<bool> TryNotifyAsync(string url, JobStatus job, CancellationToken cancellation);

    /// <summary>1 s, 4 s, 16 s and so on to 68 minutes; null when it is time to give up.</summary>
    internal static TimeSpan? DelayAfter(int failures) => failures <= 7 ? TimeSpan.FromSeconds(Math.Pow(4, failures - 1)) : null;
}
