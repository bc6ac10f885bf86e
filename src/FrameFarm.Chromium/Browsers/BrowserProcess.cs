using System.ComponentModel;
using System.Diagnostics;
using System.IO.Pipes;

namespace FrameFarm.Chromium.Browsers;

/// <summary>
/// A running Chromium, and the two pipes that drive it. Puppeteer's own launcher is of no use here: it passes
/// on the whole environment, and never reads the log, so a browser with much to say would stall.
/// </summary>
internal sealed class BrowserProcess : IAsyncDisposable
{
    /// <summary>Chromium reads commands from descriptor 3, and answers on 4.</summary>
    private const string MovePipes = """exec "$@" 3<&0 4>&1 </dev/null >&2""";

    /// <summary>
    /// The guard's input ends when this process does, however that ends. Chromium would leave then by itself,
    /// but not if it hangs, and not with its folder.
    /// </summary>
    private const string Guard = """
        trap '' INT TERM HUP
        read -r _
        kill -s KILL -- "-$1" "$1" 2>/dev/null
        rm -rf -- "$2" 2>/dev/null || { sleep 1; rm -rf -- "$2"; }
        """;

    private const int LinesKept = 40;

    /// <summary>A process that Chromium has started may hold its log open after its end.</summary>
    private static readonly TimeSpan PatienceWithLog = TimeSpan.FromSeconds(1);

    /// <summary>
    /// In a session of its own, the browser can be killed as a whole, and Ctrl+C passes it by.
    /// </summary>
    private static readonly string? SetSid = BrowserLocator.FindOnPath("setsid");

    private readonly Process _process;
    private readonly Process? _guard;
    private readonly Task<string[]> _log;

    /// <param name="start">The program, its arguments and its environment.</param>
    /// <param name="folder">Is removed if this process is killed.</param>
    /// <exception cref="Win32Exception">The program cannot be run.</exception>
    public BrowserProcess(ProcessStartInfo start, string folder)
    {
        start.RedirectStandardError = true;
        if (OperatingSystem.IsWindows())
        {
            (_process, Commands, Answers) = StartOnWindows(start);
        }
        else
        {
            (_process, Commands, Answers) = StartOnUnix(start);
            _guard = StartGuard(_process.Id, folder);
        }

        Id = _process.Id;
        _log = ReadLastLinesAsync(_process.StandardError);
        Ended = WaitForEndAsync();
    }

    /// <summary>Tells of each line of its log.</summary>
    public event Action<string>? Logged;

    public int Id { get; }

    public Stream Commands { get; }

    public Stream Answers { get; }

    public Task Ended { get; }

    /// <summary>The last lines of the log of a browser that has ended, or is about to.</summary>
    public async Task<string[]> LastWordsAsync() =>
        await Task.WhenAny(_log, Task.Delay(PatienceWithLog)) == _log ? await _log : [];

    /// <summary>It has nothing to save, and one that hangs would not answer a request to close.</summary>
    public void Kill()
    {
        if (_guard is null || SetSid is null)
        {
            _process.Kill(entireProcessTree: true);
        }

        ReleaseGuard();
    }

    public async ValueTask DisposeAsync()
    {
        Kill();

        // Someone may have killed the guard.
        await (_guard?.WaitForExitAsync() ?? Task.CompletedTask);
        _process.Kill(entireProcessTree: true);
        await Ended;
        await Commands.DisposeAsync();
        await Answers.DisposeAsync();
        _guard?.Dispose();
        _process.Dispose();
    }

    private static (Process, Stream, Stream) StartOnUnix(ProcessStartInfo start)
    {
        start.ArgumentList.Insert(0, start.FileName);
        start.RedirectStandardOutput = true;
        var process = StartShell(MovePipes, start);
        return (process, process.StandardInput.BaseStream, process.StandardOutput.BaseStream);
    }

    private static (Process, Stream, Stream) StartOnWindows(ProcessStartInfo start)
    {
        var commands = new AnonymousPipeServerStream(PipeDirection.Out, HandleInheritability.Inheritable);
        var answers = new AnonymousPipeServerStream(PipeDirection.In, HandleInheritability.Inheritable);
        var handles = $"{commands.GetClientHandleAsString()},{answers.GetClientHandleAsString()}";
        start.ArgumentList.Add($"--remote-debugging-io-pipes={handles}");
        start.CreateNoWindow = true;
        var process = Process.Start(start)!;
        commands.DisposeLocalCopyOfClientHandle();
        answers.DisposeLocalCopyOfClientHandle();
        return (process, commands, answers);
    }

    private static Process StartGuard(int browser, string folder)
    {
        // With pipes of its own, it keeps nobody waiting who reads this process's output.
        var start = new ProcessStartInfo
        {
            ArgumentList = { $"{browser}", folder },
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        BrowserEnvironment.RemoveSecrets(start.Environment);

        // This process's own PATH may be a narrow one.
        start.Environment["PATH"] = $"/usr/bin:/bin:{Environment.GetEnvironmentVariable("PATH")}";
        return StartShell(Guard, start);
    }

    /// <summary>
    /// The arguments reach the script as its parameters, so the shell never reads them as code.
    /// </summary>
    private static Process StartShell(string script, ProcessStartInfo start)
    {
        string[] shell = ["/bin/sh", "-c", script, "framefarm", .. start.ArgumentList];
        string[] command = SetSid is null ? shell : [SetSid, .. shell];
        start.FileName = command[0];
        start.ArgumentList.Clear();
        Array.ForEach(command[1..], start.ArgumentList.Add);
        start.RedirectStandardInput = true;
        return Process.Start(start)!;
    }

    private async Task<string[]> ReadLastLinesAsync(StreamReader log)
    {
        using (log)
        {
            var lines = new Queue<string>();
            while (await log.ReadLineAsync() is { } line)
            {
                Logged?.Invoke(line);
                lines.Enqueue(line);
                if (lines.Count > LinesKept)
                {
                    lines.Dequeue();
                }
            }

            return [.. lines];
        }
    }

    private async Task WaitForEndAsync()
    {
        await _process.WaitForExitAsync();

        // Its children go now, before its id can be given to another process.
        ReleaseGuard();
    }

    private void ReleaseGuard() => _guard?.StandardInput.BaseStream.Dispose();
}
