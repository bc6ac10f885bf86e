using System.Security.Cryptography;
using System.Text;
using FrameFarm.Farm.Jobs;
using FrameFarm.Server.Configuration;
using FrameFarm.Server.Webhooks;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging.Abstractions;
using StandardWebhooks;

namespace FrameFarm.Cli.Tests;

public sealed class WebhookTests
{
    /// <summary>It has no output, so its message needs no link.</summary>
    private static readonly JobStatus Failed = new()
    {
        Id = "0123456789abcdef",
        State = JobState.Failed,
        Format = OutputFormat.Mp4,
    };

    [Fact]
    public async Task A_whsec_secret_signs_for_the_conventions_library_and_as_any_other_does()
    {
        var secret = $"whsec_{Convert.ToBase64String("0123456789abcdef0123456789abcdef"u8)}";
        using var receiver = new Receiver { FirstStatus = 204 };
        Assert.True(await SendAsync(receiver, secret));

        var (headers, body) = Assert.Single(receiver.Requests);
        var received = new HeaderDictionary();
        Array.ForEach(headers.AllKeys, name => received[name!] = headers[name]);
        new StandardWebhook(secret).Verify(body, received);
        var signed = Encoding.UTF8.GetBytes($"{headers["webhook-id"]}.{headers["webhook-timestamp"]}.{body}");
        var own = Convert.ToBase64String(HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), signed));
        Assert.Contains($"v1,{own}", headers["webhook-signature"]!.Split(' '));
    }

    [Theory, InlineData(410, true), InlineData(404, false), InlineData(429, false), InlineData(302, false)]
    public async Task Only_a_receiver_that_is_gone_is_not_tried_again(int status, bool isSettled)
    {
        using var receiver = new Receiver { FirstStatus = status };
        Assert.Equal(isSettled, await SendAsync(receiver, "whsec_not base64!"));
    }

    [Fact]
    public void A_message_is_tried_for_three_days()
    {
        var delays = Enumerable
            .Range(1, 100)
            .Select(Webhook.DelayAfter)
            .TakeWhile(delay => delay is not null);
        Assert.InRange(delays.Sum(delay => delay!.Value.TotalDays), 3, 4);
    }

    private static async Task<bool> SendAsync(Receiver receiver, string secret)
    {
        var settings = new ApiSettings
        {
            WebhookSecret = secret,
            WebhookHosts = new(new Uri(receiver.Url).Authority),
        };
        using var sender = new WebhookSender(
            settings,
            links: null!,
            TimeProvider.System,
            NullLogger<WebhookSender>.Instance
        );
        return await sender.TryNotifyAsync(new Webhook(receiver.Url, Origin: null), Failed);
    }
}
