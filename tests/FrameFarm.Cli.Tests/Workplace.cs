using System.Diagnostics;
using System.Text.Json.Nodes;

namespace FrameFarm.Cli.Tests;

/// <summary>A user's folder, with its own cache and data, in which the real command is run.</summary>
internal sealed class Workplace : IAsyncDisposable
{
    private readonly List<Daemon> _daemons = [];

    public static string Program { get; } = Path.Combine(AppContext.BaseDirectory, "FrameFarm.Cli.dll");

    public TempFolder Folder { get; } = new();

    public Dictionary<string, string> Variables { get; } = [];

    public string Logs => string.Join("\n\n", _daemons.Select(daemon => daemon.Log));

    public byte[] Read(string name) => File.ReadAllBytes(Folder.PathOf(name));

    public IEnumerable<string?> List(string folder = "") =>
        Directory
            .GetFileSystemEntries(Folder.PathOf(folder))
            .Select(Path.GetFileName)
            .Order(StringComparer.Ordinal);

    /// <summary>The ids of the processes that were started from here, and whose command has these words.</summary>
    public async Task<string[]> FindProcessesAsync(string words)
    {
        var ids = (await Tool.RunAsync(Tool.Describe("pgrep", "-f", "--", words))).Text;
        var folders = await Tool.RunAsync(
            Tool.Describe("pwdx", ids.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        );
        var here = folders
            .Text.Split('\n')
            .Where(line => line.EndsWith($": {Folder.Root}", StringComparison.Ordinal));
        return [.. here.Select(line => line.Split(':')[0])];
    }

    public Task<ToolResult> RunAsync(params string[] arguments) =>
        Tool.RunAsync(Describe(arguments)).WaitAsync(Eventually.Patience);

    /// <summary>Runs a command that must succeed and print JSON.</summary>
    public async Task<JsonNode> JsonAsync(params string[] arguments)
    {
        var result = await RunAsync(arguments);
        Assert.True(result.Status == 0, $"{result.Errors}\n{Logs}");
        return JsonNode.Parse(result.Text)!;
    }

    public Daemon Start(params string[] arguments)
    {
        _daemons.Add(new Daemon(Describe(arguments)));
        return _daemons[^1];
    }

    /// <summary>Starts a server or a node on a free port, and waits until it is up.</summary>
    public async Task<(Daemon Process, string Url)> HostAsync(params string[] arguments)
    {
        var daemon = Start(
            arguments.Contains("--urls") ? arguments : [.. arguments, "--urls", "http://127.0.0.1:0"]
        );
        return (daemon, (await daemon.WaitForAsync(@"listening on (\S+)")).Groups[1].Value);
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var daemon in _daemons)
        {
            await daemon.DisposeAsync();
        }

        Folder.Dispose();
    }

    private ProcessStartInfo Describe(string[] arguments) =>
        DescribeProgram(["dotnet", Program, .. arguments]);

    /// <summary>Describes any program as it would be run here, such as a shell.</summary>
    public ProcessStartInfo DescribeProgram(params string[] words)
    {
        // A process started in the background inherits an ignored SIGINT, which one started from a terminal
        // does not.
        var start = Tool.Describe("env", ["--default-signal=INT", .. words]);
        start.WorkingDirectory = Folder.Root;
        foreach (var name in start.Environment.Keys.Where(IsSetting).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["XDG_CACHE_HOME"] = Folder.PathOf("home");
        start.Environment["XDG_DATA_HOME"] = Folder.PathOf("home");
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        return start;

        static bool IsSetting(string name) => name.Split('_')[0] is "FRAMEFARM" or "AWS" or "OTEL";
    }
}
