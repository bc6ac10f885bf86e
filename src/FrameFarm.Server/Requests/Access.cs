using System.Net;
using System.Security.Cryptography;
using System.Text;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;

namespace FrameFarm.Server.Requests;

/// <summary>
/// Who may use the API: whoever has the operator's key or a team's. Where the operator has none, it is
/// programs on this machine.
/// </summary>
internal static class Access
{
    private const string Scheme = "Bearer ";

    /// <exception cref="BadRequestException">
    /// A URL is malformed, or would open a server with no key to the network.
    /// </exception>
    public static string[] ParseUrls(string urls, bool mustBeLoopback)
    {
        var list = urls.Split(';', StringSplitOptions.TrimEntries);
        foreach (var url in list)
        {
            if (!IsPlainHttpAddress(url))
            {
                throw new BadRequestException(
                    $"--urls: write \"{url}\" as http://ADDRESS:PORT. For HTTPS, put a proxy in front."
                );
            }

            // The host is judged as Kestrel reads it, which listens on every address for any name that it
            // does not know.
            if (mustBeLoopback && !IsLoopback(BindingAddress.Parse(url).Host))
            {
                throw new BadRequestException(
                    $"--urls: {url} can be reached from other machines. Set FRAMEFARM_API_KEY to allow that."
                );
            }
        }

        return list;
    }

    /// <exception cref="FarmException">
    /// The server has no key, and the request may come from elsewhere.
    /// </exception>
    public static void Check(HttpContext context, string? apiKey)
    {
        var request = context.Request;
        if (apiKey is null && (IsFromAnotherSite(request) || !IsLoopback(request.Host.Host)))
        {
            throw new FarmException(
                HttpStatusCode.Forbidden,
                "A farm with no API key answers only as localhost, and to no other site's page."
            );
        }
    }

    /// <exception cref="FarmException">The request may not be made.</exception>
    public static async Task<Caller> IdentifyAsync(HttpContext context, string? apiKey, KeyRing keys)
    {
        Check(context, apiKey);

        // Even where no key is needed, a team's is heeded, so that its jobs do not become the operator's.
        var sent = KeyIn(context.Request.Headers.Authorization.ToString());
        var isOperator = apiKey is null
            ? !KeyRing.MayBeOne(sent)
            : CryptographicOperations.FixedTimeEquals(Hash(sent), Hash(apiKey));
        if (isOperator)
        {
            return new Caller(Team: null);
        }

        if (!KeyRing.MayBeOne(sent))
        {
            throw new FarmException(
                HttpStatusCode.Unauthorized,
                "Send the farm's key as \"Authorization: Bearer KEY\". The commands take it from FRAMEFARM_API_KEY."
            );
        }

        return await keys.FindTeamAsync(sent, context.RequestAborted) is { } team
            ? new Caller(team)
            : throw new FarmException(
                HttpStatusCode.Unauthorized,
                "This key has been revoked, or is not one of this farm's. Ask its operator for a new one."
            );
    }

    private static bool IsPlainHttpAddress(string url)
    {
        // Kestrel takes * and + for any host, and Uri does not.
        var named = url.Replace("://*", "://any", StringComparison.Ordinal)
            .Replace("://+", "://any", StringComparison.Ordinal);
        return Uri.TryCreate(named, UriKind.Absolute, out var uri)
            && uri is { Scheme: "http", PathAndQuery: "/" };
    }

    /// <summary>
    /// A web page can make a browser on this machine call the API, but not under a loopback name and without
    /// its origin. For a picture or a video it sends no origin, and only the other header tells who asks.
    /// </summary>
    private static bool IsFromAnotherSite(HttpRequest request)
    {
        var hasOtherOrigin =
            request.Headers.Origin is [var origin, ..] && origin != $"{request.Scheme}://{request.Host}";
        return hasOtherOrigin || request.Headers["Sec-Fetch-Site"] is [not ("same-origin" or "none"), ..];
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static string KeyIn(string header) =>
        header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase) ? header[Scheme.Length..].Trim() : "";

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
}
