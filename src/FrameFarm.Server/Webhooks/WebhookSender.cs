using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Server.Configuration;

namespace FrameFarm.Server.Webhooks;

/// <summary>
/// Posts an ended job to its webhook, signed with the headers of the Standard Webhooks convention.
/// Each call is one attempt: the coordinator repeats it, on a schedule that is stored with the job.
/// </summary>
internal sealed partial class WebhookSender(
    ApiSettings settings,
    TimeProvider clock,
    ILogger<WebhookSender> log
) : IJobNotifier, IDisposable
{
    // A redirect could lead to a host that is not on the list.
    private readonly HttpClient _http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            PooledConnectionLifetime = TimeSpan.FromMinutes(1),
        }
    )
    {
        Timeout = TimeSpan.FromSeconds(10),
    };

    /// <exception cref="BadRequestException">Webhooks are allowed but could not be signed.</exception>
    public static void Validate(ApiSettings settings)
    {
        if (settings is { WebhookHosts.Count: > 0, WebhookSecret: null })
        {
            throw new BadRequestException(
                "--webhook-hosts: set FRAMEFARM_WEBHOOK_SECRET too, so that receivers can tell who is calling."
            );
        }
    }

    /// <exception cref="BadRequestException">The URL may not be called.</exception>
    public void Check(string url)
    {
        if (!IsAllowed(url))
        {
            throw new BadRequestException(
                $"webhook: {url} is not an HTTP URL on a host that the server's --webhook-hosts lists."
            );
        }
    }

    public async Task<bool> TryNotifyAsync(string url, JobStatus job)
    {
        try
        {
            // The list may have changed since the job came, and an Orleans client's jobs were never checked
            // against it.
            Check(url);
            using var request = SignedRequest(url, job);
            using var response = await _http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
            response.EnsureSuccessStatusCode();
            return true;
        }
        catch (Exception error)
            when (error is HttpRequestException or OperationCanceledException or BadRequestException)
        {
            LogUndelivered(job.Id, error.Message);
            return false;
        }
    }

    public void Dispose() => _http.Dispose();

    private HttpRequestMessage SignedRequest(string url, JobStatus job)
    {
        var body = JsonSerializer.Serialize(job, FarmJson.Default.JobStatus);
        var id = $"{job.Id}-{job.FinishedAt?.ToUnixTimeMilliseconds()}";
        var time = clock.GetUtcNow().ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);
        var secret = Encoding.UTF8.GetBytes(settings.WebhookSecret!);
        var signature = HMACSHA256.HashData(secret, Encoding.UTF8.GetBytes($"{id}.{time}.{body}"));
        return new HttpRequestMessage(HttpMethod.Post, url)
        {
            Content = new StringContent(body, Encoding.UTF8, "application/json"),
            Headers =
            {
                { "webhook-id", id },
                { "webhook-timestamp", time },
                { "webhook-signature", $"v1,{Convert.ToBase64String(signature)}" },
            },
        };
    }

    /// <summary>
    /// A host that is listed without a port allows only the usual ports, not every service on that machine.
    /// </summary>
    private bool IsAllowed(string url)
    {
        var isUrl = Uri.TryCreate(url, UriKind.Absolute, out var uri);
        if (!isUrl || uri is not { Scheme: "http" or "https", UserInfo: "" })
        {
            return false;
        }

        string[] spellings = [uri.Authority, $"{uri.Host}:{uri.Port}"];
        return settings.WebhookHosts.Intersect(spellings, StringComparer.OrdinalIgnoreCase).Any();
    }

    [LoggerMessage(LogLevel.Warning, "Job {JobId}: its webhook was not delivered: {Reason}")]
    private partial void LogUndelivered(string jobId, string reason);
}
