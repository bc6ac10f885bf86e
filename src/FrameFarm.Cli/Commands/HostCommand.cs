using System.CommandLine;
using System.Net;
using FrameFarm.Cli.Configuration;
using FrameFarm.Farm;
using FrameFarm.Farm.Cluster;
using FrameFarm.Farm.Jobs;
using FrameFarm.Server.Configuration;

namespace FrameFarm.Cli.Commands;

/// <summary>What <c>serve</c> and <c>node</c> have in common.</summary>
internal abstract class HostCommand : Command
{
    private readonly Option<string> _urls;
    private readonly Option<string> _dataDir;
    private readonly Option<string> _postgres;
    private readonly Option<string> _store;
    private readonly Option<string> _workers;
    private readonly Option<string> _memory;
    private readonly Option<string> _siloAddress;
    private readonly Option<string> _siloPort;
    private readonly Option<string> _gatewayPort;
    private readonly Option<string> _siloCertificate;
    private readonly Option<string> _downloadHosts;
    private readonly Option<bool> _allowScripts = new("--allow-scripts")
    {
        Description = "Run the scripts of pages and templates in a browser",
    };
    private readonly PluginOption _plugins;
    private readonly string _defaultUrls;

    protected HostCommand(string name, string description, string defaultUrls)
        : base(name, $"{description}. Each option is also a variable, as --data-dir is FRAMEFARM_DATA_DIR")
    {
        _defaultUrls = defaultUrls;
        _urls = AddSetting("--urls", "urls", $"Where to listen [default: {defaultUrls}]");
        _dataDir = AddSetting(
            "--data-dir",
            "dir",
            "Where jobs and results are kept [default: ~/.local/share/framefarm]"
        );
        _postgres = AddSetting("--postgres", "connection", "Join the cluster in this database");
        _store = AddSetting(
            "--store",
            "dir|s3://bucket/prefix",
            "The store that all nodes share [default: in the data folder]"
        );
        _workers = AddSetting(
            "--workers",
            "n",
            "Ranges at once; 0 renders nothing here [default: one per core]"
        );
        _memory = AddSetting(
            "--work-memory",
            "size",
            "What the frames in hand may take [default: the machine's, or 75% of a container's]"
        );
        _siloAddress = AddSetting(
            "--silo-address",
            "ip",
            "Where other nodes reach this one [default: the route to the database]"
        );
        _siloPort = AddSetting("--silo-port", "port", "The port for other nodes [default: any free one]");
        _gatewayPort = AddSetting("--gateway-port", "port", "The port for Orleans clients [default: none]");
        _siloCertificate = AddSetting(
            "--silo-certificate",
            "pem",
            "Use TLS between nodes, all with this certificate and key"
        );
        _downloadHosts = AddSetting(
            "--download-hosts",
            "list",
            "The hosts that a job's files may be fetched from, as host or host:port, with commas"
        );
        Add(_allowScripts);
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

    private static IPAddress ParseAddress(string text) =>
        IPAddress.TryParse(text, out var address)
            ? address
            : throw new BadRequestException($"--silo-address: \"{text}\" is not an IP address.");

    private NodeSettings ReadNode(ParseResult parsed) =>
        new(
            parsed.Setting(_urls) ?? _defaultUrls,
            parsed.Setting(_dataDir) ?? Settings.UserFolder("XDG_DATA_HOME", ".local/share")
        )
        {
            Limits = parsed.Limits(),
            Postgres = parsed.Setting(_postgres),
            Store = parsed.Setting(_store),
            Workers = parsed.Number(_workers, 0, FarmOptions.MostWorkers) ?? Environment.ProcessorCount,
            Memory = parsed.Size(_memory),
            AllowsScripts = parsed.Switch(_allowScripts),
            DownloadHosts = new HostList(parsed.Setting(_downloadHosts)),
            Plugins = _plugins.Load(parsed),
            Network = new ClusterNetwork
            {
                Address = parsed.Setting(_siloAddress) is { } address ? ParseAddress(address) : null,
                SiloPort = parsed.Number(_siloPort, 0, IPEndPoint.MaxPort) ?? 0,
                GatewayPort = parsed.Number(_gatewayPort, 0, IPEndPoint.MaxPort) ?? 0,
                Certificate = parsed.Setting(_siloCertificate) is { } path
                    ? ClusterNetwork.LoadCertificate(path)
                    : null,
            },
        };
}
