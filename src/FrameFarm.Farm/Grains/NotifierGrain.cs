using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Grains;

/// <summary>
/// Calls one job's webhook. Only servers host this grain, so render nodes need neither the secret nor a way
/// out.
/// </summary>
internal interface INotifierGrain : IGrainWithStringKey
{
    /// <summary>Whether the receiver took the message.</summary>
    Task<bool> TryNotifyAsync(string url, JobStatus job);
}

internal sealed class NotifierGrain(IJobNotifier notifier) : Grain, INotifierGrain
{
    /// <summary>1 s, 4 s, 16 s and so on to 68 minutes; null when it is time to give up.</summary>
    public static TimeSpan? DelayAfter(int failures) =>
        failures <= 7 ? TimeSpan.FromSeconds(Math.Pow(4, failures - 1)) : null;

    public Task<bool> TryNotifyAsync(string url, JobStatus job) => notifier.TryNotifyAsync(url, job);
}
