using System.CommandLine;
using FrameFarm.Cli.Configuration;
using FrameFarm.Cli.Options;
using FrameFarm.Farm.Jobs;
using FrameFarm.Server;
using FrameFarm.Server.Configuration;

namespace FrameFarm.Cli.Commands;

internal sealed class ServeCommand : HostCommand
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    private readonly Option<string> _publicUrl;
    private readonly Option<string> _webhookHosts;
    private readonly Option<string> _retention;
    private readonly PreviewArguments _preview;
    private readonly Option<string> _cacheSize;

    public ServeCommand()
        : base(
            "serve",
            "Run a farm's API and web page, with a node inside; with a story, preview it too",
            DefaultUrl
        )
    {
        _publicUrl = AddSetting(
            "--public-url",
            "url",
            "Where links to results lead [default: where the request came in]"
        );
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
        _preview = new PreviewArguments(this);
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
            Preview = _preview.Read(parsed, node.Plugins),
            WebhookSecret = Settings.Variable("FRAMEFARM_WEBHOOK_SECRET"),
            WebhookHosts = new HostList(parsed.Setting(_webhookHosts)),
            PublicUrl = parsed.Setting(_publicUrl) is { } url ? ParseUrl(url) : null,
        };
        api = api with
        {
            CacheBytes = parsed.Size(_cacheSize) ?? api.CacheBytes,
            Retention = parsed.Setting(_retention) is { } time
                ? Periods.Parse(time, _retention.Name)
                : api.Retention,
        };
        return FarmHost.RunAsync(node, api, stop);
    }

    private static Uri ParseUrl(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", Query: "" }
            ? url
            : throw new BadRequestException(
                $"--public-url: \"{text}\" is not a server's URL. Write one such as https://farm.example.com."
            );
}
