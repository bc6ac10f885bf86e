using FrameFarm.Farm.Cluster;
using FrameFarm.Limits;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Server.Configuration;

/// <summary>What both a server and a node are told.</summary>
/// <param name="Urls">Where to listen for HTTP, with semicolons between.</param>
/// <param name="DataFolder">Holds the SQLite file, the default store and scratch files.</param>
internal sealed record NodeSettings(string Urls, string DataFolder)
{
    /// <summary>Those that stories, bundles and requests are held to.</summary>
    public LimitSet Limits { get; init; } = LimitSet.Defaults;

    /// <summary>A connection string. With none, the process is a farm by itself.</summary>
    public string? Postgres { get; init; }

    /// <summary>A folder, or <c>s3://bucket/prefix</c>.</summary>
    public string? Store { get; init; }

    public int Workers { get; init; } = Environment.ProcessorCount;

    /// <summary>In bytes. With null, it is found out.</summary>
    public long? Memory { get; init; }

    /// <summary>Whether a server accepts, and workers take, the frames that need a browser.</summary>
    public bool AllowsScripts { get; init; }

    /// <summary>Where the stories that this process reads may fetch files from.</summary>
    public HostList DownloadHosts { get; init; } = new();

    public PluginList Plugins { get; init; } = PluginList.None;

    public ClusterNetwork Network { get; init; } = new();
}
