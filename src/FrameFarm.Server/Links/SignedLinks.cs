using System.Buffers.Text;
using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Jobs;
using FrameFarm.Server.Configuration;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;

namespace FrameFarm.Server.Links;

/// <summary>Makes and checks addresses that let their holder fetch one output until a certain time.</summary>
internal sealed class SignedLinks(
    ApiSettings settings,
    SecretTable secrets,
    IServer server,
    TimeProvider clock
)
{
    private const string Signature = "signature";
    private const string Expires = "expires";

    private byte[]? _key;

    public static string OriginOf(HttpRequest request) => $"{request.Scheme}://{request.Host}";

    /// <summary>Whether the request claims to be by a link. If so, nothing else can let it in.</summary>
    public static bool IsClaimedBy(HttpRequest request) =>
        (HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method))
        && request.Query.ContainsKey(Signature);

    public Task<OutputLink> ToJobAsync(string id, TimeSpan lifetime, string? origin) =>
        MakeAsync($"/api/jobs/{id}/output", lifetime, origin);

    public Task<OutputLink> ToBatchAsync(string id, TimeSpan lifetime, string? origin) =>
        MakeAsync($"/api/batches/{id}/output", lifetime, origin);

    /// <exception cref="FarmException">The link has been changed, or has expired.</exception>
    public async Task CheckAsync(HttpRequest request)
    {
        var expires = request.Query[Expires].ToString();
        var expected = Encoding.UTF8.GetBytes(await SignAsync(request.Path.Value!, expires));
        if (
            !CryptographicOperations.FixedTimeEquals(
                expected,
                Encoding.UTF8.GetBytes($"{request.Query[Signature]}")
            )
        )
        {
            throw new FarmException(HttpStatusCode.Forbidden, "This is not a link that this farm has made.");
        }

        if (long.Parse(expires, CultureInfo.InvariantCulture) <= clock.GetUtcNow().ToUnixTimeSeconds())
        {
            throw new FarmException(HttpStatusCode.Forbidden, "This link has expired. Ask for a new one.");
        }
    }

    /// <param name="origin">Where the request for it, or for its job, came in.</param>
    private async Task<OutputLink> MakeAsync(string path, TimeSpan lifetime, string? origin)
    {
        // Rounding up gives it all of its time.
        var seconds = (long)Math.Ceiling((clock.GetUtcNow() + lifetime).ToUnixTimeMilliseconds() / 1000.0);
        var expires = seconds.ToString(CultureInfo.InvariantCulture);
        var root = settings.PublicUrl?.AbsoluteUri
            ?? origin
            ?? server.Features.Get<IServerAddressesFeature>()!.Addresses.First();
        var query = $"{Expires}={expires}&{Signature}={await SignAsync(path, expires)}";
        return new OutputLink(
            $"{root.TrimEnd('/')}{path}?{query}",
            DateTimeOffset.FromUnixTimeSeconds(seconds)
        );
    }

    /// <summary>
    /// The random secret keeps a link from helping anyone to guess the API key. The API key is in it so that
    /// a new one ends all links.
    /// </summary>
    private async Task<string> SignAsync(string path, string expires)
    {
        _key ??= Encoding.UTF8.GetBytes(await secrets.GetAsync("links") + settings.ApiKey);
        return Base64Url.EncodeToString(
            HMACSHA256.HashData(_key, Encoding.UTF8.GetBytes($"{path}\n{expires}"))
        );
    }
}
