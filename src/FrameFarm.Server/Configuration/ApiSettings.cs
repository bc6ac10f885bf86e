namespace FrameFarm.Server.Configuration;

/// <summary>What only a server is told.</summary>
internal sealed record ApiSettings
{
    /// <summary>With none, the server listens on loopback only.</summary>
    public string? ApiKey { get; init; }

    public PreviewSettings? Preview { get; init; }

    /// <summary>
    /// Where the world reaches the server, for links. With none, a request's own address is taken.
    /// </summary>
    public Uri? PublicUrl { get; init; }

    public HostList WebhookHosts { get; init; } = new();

    public string? WebhookSecret { get; init; }

    public TimeSpan Retention { get; init; } = TimeSpan.FromDays(7);

    /// <summary>How much of the store may hold results that no open job needs.</summary>
    public long CacheBytes { get; init; } = 50_000_000_000;
}
