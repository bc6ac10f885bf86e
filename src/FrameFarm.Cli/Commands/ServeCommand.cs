using System.CommandLine;
using System.Globalization;
using FrameFarm.Cli.Configuration;
using FrameFarm.Cli.Options;
using FrameFarm.Farm.Jobs;
using FrameFarm.Server;
using FrameFarm.Server.Configuration;

namespace FrameFarm.Cli.Commands;

internal sealed class ServeCommand : HostCommand
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    private readonly Option<string> _webhookHosts;
    private readonly Option<string> _retention;
    private readonly StoryArguments _story;
    private readonly Option<string> _cacheSize;

    public ServeCommand()
        : base(
            "serve",
            "Run a farm's API and web page, with a node inside; with a story, preview it too",
            DefaultUrl
        )
    {
        _webhookHosts = AddSetting(
            "--webhook-hosts",
            "list",
            "The hosts that webhooks may go to, as host or host:port, with commas"
        );
        _retention = AddSetting(
            "--retention",
            "time",
            "How long ended jobs are kept, in s, m, h or d [default: 7d]"
        );
        _story = new StoryArguments(this, isOptional: true);
        _cacheSize = AddSetting(
            "--cache-size",
            "size",
            "How much the store keeps of results for reuse [default: 50GB]"
        );
    }

    protected override Task RunAsync(ParseResult parsed, NodeSettings node, CancellationToken stop)
    {
        var api = new ApiSettings
        {
            ApiKey = Settings.ApiKey,
            Preview = _story.PreviewIn(parsed, node.Plugins),
            WebhookSecret = Settings.Variable("FRAMEFARM_WEBHOOK_SECRET"),
            WebhookHosts = parsed.Setting(_webhookHosts)?.Split(',', StringSplitOptions.TrimEntries) ?? [],
        };
        api = api with
        {
            CacheBytes = parsed.Size(_cacheSize) ?? api.CacheBytes,
            Retention = parsed.Setting(_retention) is { } time ? ParseTime(time) : api.Retention,
        };
        return FarmHost.RunAsync(node, api, stop);
    }

    private static TimeSpan ParseTime(string text)
    {
        var unit = text[^1] switch
        {
            's' => TimeSpan.FromSeconds(1),
            'm' => TimeSpan.FromMinutes(1),
            'h' => TimeSpan.FromHours(1),
            'd' => TimeSpan.FromDays(1),
            _ => TimeSpan.Zero,
        };
        var isCount = ushort.TryParse(text[..^1], CultureInfo.InvariantCulture, out var count) && count > 0;
        if (unit == TimeSpan.Zero || !isCount)
        {
            throw new BadRequestException(
                $"--retention: \"{text}\" is not a time. Write one such as 90m, 12h or 30d."
            );
        }

        return count * unit;
    }
}
