using System.Text.RegularExpressions;

namespace FrameFarm.Cli.Tests.Manual;

/// <summary>
/// Follows a page of the manual in a stand-in for a clone. It saves the files that the page gives, types its
/// commands into bash, and expects the output that it shows.
/// </summary>
internal sealed partial class Newcomer : IAsyncDisposable
{
    /// <summary>It runs the command as it is built, and keeps renders small. A warning fails them.</summary>
    private const string Launcher = """
        #!/usr/bin/env bash
        case "$1 $2" in
          render*) set -- "$@" --strict --fps 2 --scale 0.2 ;;
          "templates render") set -- "$@" --strict --frames 0 --scale 0.2 ;;
          serve*) set -- "$@" --urls "$SERVER_URL" ;;
        esac
        exec dotnet "$PROGRAM" "$@"
        """;

    /// <summary>It does "npm install --prefix FOLDER NAME@VERSION" with what the repository has.</summary>
    private const string Npm = """
        #!/usr/bin/env bash
        set -e
        name=${4%@*}
        grep -q "\"version\": \"${4#*@}\"" "$PACKAGES/$name/package.json"
        mkdir "$3/node_modules"
        cp -r "$PACKAGES/$name" "$3/node_modules"
        """;

    private readonly Stack<Daemon> _servers = [];
    private string _output = "";

    public Newcomer()
    {
        foreach (var port in (string[])["5080", "3000", "15432"])
        {
            Replacements[port] = $"{Daemon.FreePort()}";
        }

        var variables = Place.Variables;
        variables["SERVER_URL"] = $"http://127.0.0.1:{Replacements["5080"]}";
        variables["PORT"] = Replacements["3000"];
        variables["PROGRAM"] = Workplace.Program;
        variables["PACKAGES"] = Repository.PathOf("node_modules");
        variables["PATH"] = $"{Place.Folder.PathOf("bin")}:{Environment.GetEnvironmentVariable("PATH")}";
        variables["FRAMEFARM_OFFLINE"] = "1";

        WriteScript("framefarm", Launcher);
        WriteScript("bin/npm", Npm);
        WriteScript("scripts/install-packages", "#!/bin/sh");
        File.CreateSymbolicLink(
            Place.Folder.PathOf("scripts/postgres"),
            Repository.PathOf("scripts/postgres")
        );
        Place.Folder.Write("exported", "");
    }

    public Workplace Place { get; } = new();

    /// <summary>Words of the page, and what is typed in their place.</summary>
    public Dictionary<string, string> Replacements { get; } = [];

    public async Task FollowAsync(string page)
    {
        foreach (var snippet in Snippet.On(page))
        {
            if (snippet.Lead.Contains("press Ctrl+C"))
            {
                await StopServersAsync();
            }

            var words = string.Join('|', Replacements.Keys.Select(Regex.Escape));
            var text = Regex.Replace(snippet.Text, $@"\b({words})\b", word => Replacements[word.Value]);
            if (FileToSave().Match(snippet.Lead) is { Success: true } file)
            {
                File.WriteAllText(Place.Folder.PathOf(file.Groups["path"].Value), text);
            }
            else if (snippet.Language == "text")
            {
                ExpectOutput(text);
            }
            else if (ServerCommand().IsMatch(text))
            {
                await StartServerAsync(text);
            }
            else
            {
                await TypeAsync(text);
            }
        }
    }

    /// <summary>Runs commands to their end, in a terminal that remembers what was exported in it.</summary>
    public async Task<string> TypeAsync(string commands)
    {
        var shell = Place.DescribeProgram("bash", "-ec", $"source exported\n{commands}\nexport -p >exported");
        var result = await Tool.RunAsync(shell).WaitAsync(Eventually.Patience);
        _output = result.Text + result.Errors;
        Assert.True(
            result.Status == 0,
            string.Join('\n', [commands, _output, .. _servers.Select(server => server.Log)])
        );
        return _output;
    }

    public async ValueTask DisposeAsync()
    {
        await StopServersAsync();
        await Place.DisposeAsync();
    }

    /// <summary>Each server has a new terminal.</summary>
    private async Task StartServerAsync(string commands)
    {
        // The server takes the shell's place, so that a signal reaches it.
        var script = ServerCommand().Replace(commands, "exec env $0");
        _servers.Push(new Daemon(Place.DescribeProgram("bash", "-ec", script)));
        await _servers.Peek().WaitForAsync("listening on http|ready to accept connections");
    }

    private async Task StopServersAsync()
    {
        while (_servers.TryPop(out var server))
        {
            await server.EndAsync("INT");
            await server.DisposeAsync();
        }
    }

    /// <summary>Numbers, ids and the widths of columns may differ from those on the page.</summary>
    private void ExpectOutput(string lines)
    {
        var printed = Changeable().Replace(_output, "#");
        Assert.All(lines.Split('\n', StringSplitOptions.RemoveEmptyEntries), line =>
            Assert.True(printed.Contains(Changeable().Replace(line, "#")), $"{line}\nis not in\n{_output}")
        );
    }

    private void WriteScript(string name, string text)
    {
        var path = Place.Folder.Write(name, text);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }
    }

    [GeneratedRegex(@"[Ss]ave this as `(?<path>[^`]+)`:\s*$")]
    private static partial Regex FileToSave();

    [GeneratedRegex(@"^(\./framefarm (serve|node)|node|\S+ scripts/postgres) .*", RegexOptions.Multiline)]
    private static partial Regex ServerCommand();

    [GeneratedRegex(@"( |\b[0-9a-f]{16}\b|[\d.])+")]
    private static partial Regex Changeable();
}
