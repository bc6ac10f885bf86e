namespace FrameFarm.Server.Configuration;

/// <summary>What only a server is told.</summary>
internal sealed record ApiSettings
{
    /// <summary>With none, the server listens on loopback only.</summary>
    public string? ApiKey { get; init; }

    public PreviewSettings? Preview { get; init; }

    /// <summary>Each is <c>host</c> or <c>host:port</c>.</summary>
    public IReadOnlyList<string> WebhookHosts { get; init; } = [];

    public string? WebhookSecret { get; init; }

    public TimeSpan Retention { get; init; } = TimeSpan.FromDays(7);

    /// <summary>How much of the store may hold results that no open job needs.</summary>
    public long CacheBytes { get; init; } = 50_000_000_000;
}
