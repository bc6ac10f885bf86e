using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Client;

/// <summary>What to do with a bundle.</summary>
/// <param name="IdempotencyKey">Requests with one key make one job, however often they are sent.</param>
/// <param name="Webhook">Is sent the job when it ends.</param>
public sealed record JobRequest(
    RenderSettings Settings,
    string? IdempotencyKey = null,
    string? Webhook = null
)
{
    /// <summary>What the job is listed as.</summary>
    public string? Name { get; init; }

    /// <summary>The story's warnings, to be kept with the job. They do not travel over HTTP.</summary>
    internal IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The address at which the request reached the server, for links in its webhook.</summary>
    internal string? Origin { get; init; }

    /// <summary>Whose key the request came with. Null for the operator's.</summary>
    internal string? Team { get; init; }
}
