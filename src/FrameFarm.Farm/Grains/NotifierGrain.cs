using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Farm.Grains;

/// <summary>
/// Calls the webhook of one job or batch. Only servers host this grain, so render nodes need neither the
/// secret nor a way out. Each call gives false if it is to be tried again.
/// </summary>
internal interface INotifierGrain : IGrainWithStringKey
{
    Task<bool> TryNotifyAsync(Webhook webhook, JobStatus job);

    Task<bool> TryNotifyAsync(Webhook webhook, BatchStatus batch);
}

internal sealed class NotifierGrain(IJobNotifier notifier) : Grain, INotifierGrain
{
    public Task<bool> TryNotifyAsync(Webhook webhook, JobStatus job) => notifier.TryNotifyAsync(webhook, job);

    public Task<bool> TryNotifyAsync(Webhook webhook, BatchStatus batch) =>
        notifier.TryNotifyAsync(webhook, batch);
}
