using FrameFarm.Farm.Templates;

namespace FrameFarm.Farm.Jobs;

/// <param name="Origin">The address at which the request reached the server, if it came over HTTP.</param>
[GenerateSerializer, Immutable]
internal sealed record Webhook(string Url, string? Origin)
{
    /// <summary>1 s, 4 s, 16 s and so on to 68 minutes; null when it is time to give up.</summary>
    public static TimeSpan? DelayAfter(int failures) =>
        failures <= 7 ? TimeSpan.FromSeconds(Math.Pow(4, failures - 1)) : null;
}

/// <summary>
/// Tells a webhook that its job or its batch has ended, and gives whether it took the message.
/// </summary>
internal interface IJobNotifier
{
    Task<bool> TryNotifyAsync(Webhook webhook, JobStatus job);

    Task<bool> TryNotifyAsync(Webhook webhook, BatchStatus batch);
}
