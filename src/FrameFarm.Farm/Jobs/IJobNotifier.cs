using FrameFarm.Farm.Templates;

namespace FrameFarm.Farm.Jobs;

/// <param name="Origin">The address at which the request reached the server, if it came over HTTP.</param>
[GenerateSerializer, Immutable]
internal sealed record Webhook(string Url, string? Origin)
{
    /// <summary>Soon at first, and then over three days, as the Standard Webhooks convention asks.</summary>
    private static readonly TimeSpan[] Delays =
    [
        .. Enumerable.Range(0, 8).Select(step => TimeSpan.FromSeconds(Math.Pow(4, step))),
        .. new[] { 10, 14, 20, 24 }.Select(hours => TimeSpan.FromHours(hours)),
    ];

    /// <summary>Null when it is time to give up.</summary>
    public static TimeSpan? DelayAfter(int failures) =>
        failures <= Delays.Length ? Delays[failures - 1] : null;
}

/// <summary>
/// Tells a webhook that its job or its batch has ended, and gives false if that is to be tried again.
/// </summary>
internal interface IJobNotifier
{
    Task<bool> TryNotifyAsync(Webhook webhook, JobStatus job);

    Task<bool> TryNotifyAsync(Webhook webhook, BatchStatus batch);
}
