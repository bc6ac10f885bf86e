using System.CommandLine;
using System.Globalization;
using System.Net;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Server;

namespace FrameFarm.Cli.Commands;

/// <summary>What <c>serve</c> and <c>node</c> have in common.</summary>
internal abstract class HostCommand : Command
{
    private readonly Option<string> _urls;
    private readonly Option<string> _dataDir;
    private readonly Option<string> _postgres;
    private readonly Option<string> _store;
    private readonly Option<string> _workers;
    private readonly Option<string> _siloAddress;
    private readonly Option<string> _siloPort;
    private readonly Option<string> _gatewayPort;
    private readonly Option<string> _siloCertificate;
    private readonly PluginOption _plugins;
    private readonly string _defaultUrls;

    protected HostCommand(string name, string description, string defaultUrls)
        : base(name, $"{description}. Each option is also a variable, as --data-dir is FRAMEFARM_DATA_DIR")
    {
        _defaultUrls = defaultUrls;
        _urls = AddSetting("--urls", "urls", $"Where to listen [default: {defaultUrls}]");
        _dataDir = AddSetting("--data-dir", "dir", "Where jobs and results are kept [default: ~/.local/share/framefarm]");
        _postgres = AddSetting("--postgres", "connection", "Join the cluster in this database");
        _store = AddSetting("--store", "dir|s3://bucket/prefix", "The store that all nodes share [default: in the data folder]");
        _workers = AddSetting("--workers", "n", "Ranges at once; 0 renders nothing here [default: one per core]");
        _siloAddress = AddSetting("--silo-address", "ip", "Where other nodes reach this one [default: the route to the database]");
        _siloPort = AddSetting("--silo-port", "port", "The port for other nodes [default: any free one]");
        _gatewayPort = AddSetting("--gateway-port", "port", "The port for Orleans clients [default: none]");
        _siloCertificate = AddSetting("--silo-certificate", "pem", "Use TLS between nodes, all with this certificate and key");
        _plugins = PluginOption.Of(this);
        SetAction((parsed, stop) => RunAsync(parsed, ReadNode(parsed), stop));
    }

    protected abstract Task RunAsync(ParseResult parsed, NodeSettings node, CancellationToken stop);

    protected Option<string> AddSetting(string name, string value, string description)
    {
        var option = new Option<string>(name) { HelpName = value, Description = description };
        Add(option);
        return option;
    }

    private static IPAddress ParseAddress(string text) => IPAddress.TryParse(text, out var address)
        ? address
        : throw new BadRequestException($"--silo-address: \"{text}\" is not an IP address.");

    private NodeSettings ReadNode(ParseResult parsed) =>
        new(parsed.Setting(_urls) ?? _defaultUrls, parsed.Setting(_dataDir) ?? Settings.UserFolder("XDG_DATA_HOME", ".local/share"))
        {
            Postgres = parsed.Setting(_postgres),
            Store = parsed.Setting(_store),
            Workers = parsed.Number(_workers, 0, FarmOptions.MostWorkers) ?? Environment.ProcessorCount,
            Plugins = _plugins.Load(parsed),
            Network = new ClusterNetwork
            {
                Address = parsed.Setting(_siloAddress) is { } address ? ParseAddress(address) : null,
                SiloPort = parsed.Number(_siloPort, 0, IPEndPoint.MaxPort) ?? 0,
                GatewayPort = parsed.Number(_gatewayPort, 0, IPEndPoint.MaxPort) ?? 0,
                Certificate = parsed.Setting(_siloCertificate) is { } path ? ClusterNetwork.LoadCertificate(path) : null,
            },
        };
}

internal sealed class NodeCommand() : HostCommand("node", "Render for a cluster", "http://127.0.0.1:0")
{
    protected override Task RunAsync(ParseResult parsed, NodeSettings node, CancellationToken stop) => node.Postgres is null
        ? throw new BadRequestException("A node needs --postgres, with the connection that its server uses.")
        : FarmHost.RunAsync(node, null, stop);
}

internal sealed class ServeCommand : HostCommand
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    private readonly Option<string> _webhookHosts;
    private readonly Option<string> _retention;
    private readonly StoryArguments _story;
    private readonly Option<string> _cacheSize;

    public ServeCommand()
        : base("serve", "Run a farm's API and web page, with a node inside; with a story, preview it too", DefaultUrl)
    {
        _webhookHosts = AddSetting("--webhook-hosts", "list", "The hosts that webhooks may go to, as host or host:port, with commas");
        _retention = AddSetting("--retention", "time", "How long ended jobs are kept, in s, m, h or d [default: 7d]");
        _story = new StoryArguments(this, isOptional: true);
        _cacheSize = AddSetting("--cache-size", "size", "How much the store keeps of results for reuse [default: 50GB]");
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
        api = api with { CacheBytes = parsed.Size(_cacheSize) ?? api.CacheBytes };
        return FarmHost.RunAsync(node, parsed.Setting(_retention) is { } time ? api with { Retention = ParseTime(time) } : api, stop);
    }

    private static TimeSpan ParseTime(string text)
    {
        var unit = text[^1] switch { 's' => 1, 'm' => 60, 'h' => 3600, 'd' => 86_400, _ => 0 };
        return unit > 0 && ushort.TryParse(text[..^1], CultureInfo.InvariantCulture, out var count) && count > 0
            ? TimeSpan.FromSeconds((long)count * unit)
            : throw new BadRequestException($"--retention: \"{text}\" is not a time. Write one such as 90m, 12h or 30d.");
    }
}
