namespace FrameFarm.Server.Configuration;

/// <summary>The hosts that an operator lets the farm call, each as <c>host</c> or <c>host:port</c>.</summary>
internal sealed class HostList(string? withCommas = null)
{
    private readonly string[] _hosts = withCommas?.Split(
        ',',
        StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
    ) ?? [];

    public bool IsEmpty => _hosts.Length == 0;

    public bool Allows(string url) => Uri.TryCreate(url, UriKind.Absolute, out var uri) && Allows(uri);

    /// <summary>
    /// A host that is listed without a port allows only the usual ports, not every service on that machine.
    /// </summary>
    public bool Allows(Uri url)
    {
        if (url is not { Scheme: "http" or "https", UserInfo: "" })
        {
            return false;
        }

        string[] spellings = [url.Authority, $"{url.Host}:{url.Port}"];
        return _hosts.Intersect(spellings, StringComparer.OrdinalIgnoreCase).Any();
    }
}
