using System.Buffers.Text;
using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;
using FrameFarm.Server.Configuration;
using FrameFarm.Server.Links;

namespace FrameFarm.Server.Webhooks;

/// <summary>
/// Posts an ended job or batch to its webhook, signed with the headers of the Standard Webhooks convention.
/// Each call is one attempt: the caller repeats it, on a schedule that it stores.
/// </summary>
internal sealed partial class WebhookSender(
    ApiSettings settings,
    SignedLinks links,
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
        Timeout = TimeSpan.FromSeconds(20),
    };

    /// <exception cref="BadRequestException">Webhooks are allowed but could not be signed.</exception>
    public static void Validate(ApiSettings settings)
    {
        if (settings is { WebhookHosts.IsEmpty: false, WebhookSecret: null })
        {
            throw new BadRequestException(
                "--webhook-hosts: set FRAMEFARM_WEBHOOK_SECRET too, so that receivers can tell who is calling."
            );
        }
    }

    /// <exception cref="BadRequestException">The URL may not be called.</exception>
    public void Check(string? url)
    {
        if (url is not null && !settings.WebhookHosts.Allows(url))
        {
            throw new BadRequestException(
                $"webhook: {url} is not an HTTP URL on a host that the server's --webhook-hosts lists."
            );
        }
    }

    /// <summary>The link in it lasts as long as the output is kept.</summary>
    public async Task<bool> TryNotifyAsync(Webhook webhook, JobStatus job)
    {
        if (job.State == JobState.Succeeded)
        {
            job = job with
            {
                OutputUrl = (await links.ToJobAsync(job.Id, settings.Retention, webhook.Origin)).Url,
            };
        }

        var body = JsonSerializer.Serialize(job, FarmJson.Default.JobStatus);
        return await TrySendAsync(webhook.Url, job.Id, job.FinishedAt, body);
    }

    public async Task<bool> TryNotifyAsync(Webhook webhook, BatchStatus batch)
    {
        if (batch.Succeeded > 0)
        {
            var link = await links.ToBatchAsync(batch.Id, settings.Retention, webhook.Origin);
            batch = batch with { OutputUrl = link.Url };
        }

        var body = JsonSerializer.Serialize(batch, FarmJson.Default.BatchStatus);
        return await TrySendAsync(webhook.Url, batch.Id, batch.FinishedAt, body);
    }

    public void Dispose() => _http.Dispose();

    /// <summary>
    /// The convention's libraries take a secret to be <c>whsec_</c> and the key in base64. Receivers that
    /// were written for the secret's own bytes must go on working too.
    /// </summary>
    private static IEnumerable<byte[]> KeysOf(string secret)
    {
        const string Prefix = "whsec_";
        if (secret.StartsWith(Prefix, StringComparison.Ordinal))
        {
            var digits = secret[Prefix.Length..].TrimEnd('=');
            var padded = digits.PadRight((digits.Length + 3) / 4 * 4, '=');
            if (Base64.IsValid(padded))
            {
                yield return Convert.FromBase64String(padded);
            }
        }

        yield return Encoding.UTF8.GetBytes(secret);
    }

    /// <param name="subject">The id of the job or the batch.</param>
    private async Task<bool> TrySendAsync(string url, string subject, DateTimeOffset? finishedAt, string body)
    {
        try
        {
            // The list may have changed since the job came, and an Orleans client's jobs were never checked
            // against it.
            Check(url);
            using var request = SignedRequest(url, $"{subject}-{finishedAt?.ToUnixTimeMilliseconds()}", body);
            using var response = await _http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
            if (response.StatusCode == HttpStatusCode.Gone)
            {
                // By the convention, this receiver wants no more.
                LogUndelivered(subject, "The receiver answered 410 Gone, so it is not tried again.");
                return true;
            }

            response.EnsureSuccessStatusCode();
            return true;
        }
        catch (Exception error)
            when (error is HttpRequestException or OperationCanceledException or BadRequestException)
        {
            LogUndelivered(subject, error.Message);
            return false;
        }
    }

    private HttpRequestMessage SignedRequest(string url, string id, string body)
    {
        var time = clock.GetUtcNow().ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);
        var signed = Encoding.UTF8.GetBytes($"{id}.{time}.{body}");
        var signatures = KeysOf(settings.WebhookSecret!)
            .Select(key => $"v1,{Convert.ToBase64String(HMACSHA256.HashData(key, signed))}");
        return new HttpRequestMessage(HttpMethod.Post, url)
        {
            Content = new StringContent(body, Encoding.UTF8, "application/json"),
            Headers =
            {
                { "webhook-id", id },
                { "webhook-timestamp", time },
                { "webhook-signature", string.Join(' ', signatures) },
            },
        };
    }

    [LoggerMessage(LogLevel.Warning, "The webhook of {Id} was not delivered: {Reason}")]
    private partial void LogUndelivered(string id, string reason);
}
