using System.ComponentModel;
using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.InteropServices;
using FrameFarm.Bundles;
using Microsoft.Win32.SafeHandles;

namespace FrameFarm.Media.Processes;

/// <summary>
/// A running ffmpeg, ffprobe or encoder. It ends when it is disposed of and, on Linux, when this process dies
/// in any way.
/// </summary>
internal sealed partial class ChildProcess : IDisposable
{
    /// <summary>
    /// As the list of decoders that may be used, this allows none. ffmpeg's complaints of that are not
    /// logged.
    /// </summary>
    public const string NoDecoder = "no-decoder-wanted";

    /// <summary>ffmpeg gives the cause of a failure in its last few lines.</summary>
    private const int ReasonLines = 4;

    /// <summary>A damaged file can make it complain of every packet.</summary>
    private const int MostLogLines = 1000;

    /// <summary>ENOSPC, which .NET also gives as the HResult of a full disk.</summary>
    private const int NoSpace = 28;

    /// <summary>Linux's F_SETPIPE_SZ.</summary>
    private const int SetPipeSize = 1031;

    /// <summary>Four times Linux's default, and still within the processor's cache.</summary>
    private const int PipeBytes = 1 << 18;

    /// <summary>A process that a signal ended has this plus the signal's number as its exit status.</summary>
    private const int Signalled = 128;

    private const int KilledOnWindows = -1;

    private static readonly string? SetPriv = OperatingSystem.IsLinux() ? FindOnPath("setpriv") : null;

    private readonly string _program;
    private readonly Process _process = new();
    private readonly List<string> _log = [];
    private readonly Thread _keeper;
    private readonly FileServer? _server;

    /// <param name="served">What the program gets for <see cref="FileServer.Url"/>.</param>
    /// <param name="environment">Variables that it gets besides those of this process.</param>
    /// <exception cref="EncoderException">The program is not installed.</exception>
    public ChildProcess(
        string program,
        string arguments,
        LongFile? served = null,
        Dictionary<string, string>? environment = null
    )
    {
        _program = program;
        var path = FindOnPath(program) ?? throw NotStarted(null);
        _process.StartInfo = SetPriv is null
            ? new(path, arguments)
            : new(SetPriv, $"--pdeathsig KILL -- {Ffmpeg.Quote(path)} {arguments}");
        _process.StartInfo.RedirectStandardInput = true;
        _process.StartInfo.RedirectStandardOutput = true;
        _process.StartInfo.RedirectStandardError = true;
        foreach (var (name, value) in environment ?? [])
        {
            _process.StartInfo.Environment[name] = value;
        }

        if (served is not null)
        {
            _server = new FileServer(served);
            _process.StartInfo.Environment["http_proxy"] = _server.Proxy;
            _process.StartInfo.Environment.Remove("no_proxy");
        }

        // The kernel sends its signal when the thread that started the child ends, so that thread stays for
        // as long as the child.
        var started = new TaskCompletionSource();
        _keeper = new Thread(() => Keep(started)) { IsBackground = true, Name = program };
        _keeper.Start();
        started.Task.GetAwaiter().GetResult();
        _server?.Start(stopReader: Kill);
        Input = Widen(_process.StandardInput.BaseStream, FileAccess.Write);
        Output = Widen(_process.StandardOutput.BaseStream, FileAccess.Read);
    }

    public Stream Input { get; }

    public Stream Output { get; }

    /// <summary>Its processor time, or zero once it has ended.</summary>
    public double SecondsSoFar
    {
        get
        {
            try
            {
                return _process.TotalProcessorTime.TotalSeconds;
            }
            catch (Exception error) when (error is InvalidOperationException or Win32Exception)
            {
                return 0;
            }
        }
    }

    /// <summary>Ends the program's input, waits for it to exit, and gives what it logged.</summary>
    /// <exception cref="EncoderException">It failed.</exception>
    /// <exception cref="IOException">The disk is full, or the served file could not be read.</exception>
    public IReadOnlyList<string> Finish()
    {
        var reason = Reason();
        if (Logged("No space left on device") || Logged("quota exceeded"))
        {
            throw new IOException($"{_program} has no room for its file: {reason}", NoSpace);
        }

        // Before version 6.1, ffmpeg exits with 0 when it cannot write the end of a file.
        if (_process.ExitCode != 0 || Logged("Error writing trailer") || Logged("Error closing file"))
        {
            var failure = $"{_program} failed with exit status {_process.ExitCode}: {reason}";
            throw new EncoderException(failure.TrimEnd(':', ' '));
        }

        return _log;
    }

    /// <summary>
    /// Ends the program's input, waits for it to exit, and gives its last words: null if a signal left it
    /// none.
    /// </summary>
    /// <exception cref="IOException">The served file could not be read.</exception>
    public string? Reason()
    {
        Pipes.Close(_process.StandardInput.BaseStream);
        _keeper.Join();
        _server?.ThrowIfFailed();
        return _log.Count == 0 && _process.ExitCode is > Signalled or KilledOnWindows
            ? null
            : string.Join("; ", _log.Distinct().TakeLast(ReasonLines));
    }

    /// <summary>For a thread that feeds the program while another reads its output.</summary>
    public void EndInput() => Pipes.Close(_process.StandardInput.BaseStream);

    public void Kill() => _process.Kill();

    public void Dispose()
    {
        _server?.Dispose();
        Kill();
        _keeper.Join();
        Pipes.Close(_process.StandardInput.BaseStream);
        _process.StandardOutput.Dispose();
        _process.StandardError.Dispose();
        _process.Dispose();
    }

    private static string? FindOnPath(string program)
    {
        var name = OperatingSystem.IsWindows() ? $"{program}.exe" : program;
        var path = Environment.GetEnvironmentVariable("PATH") ?? "";
        return path.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.GetFullPath(Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
    }

    /// <summary>Gives plain blocking calls, on a wider pipe. The system may refuse the size.</summary>
    /// <remarks>
    /// Not <c>vmsplice</c>: a wrapper that splices its input on to ffmpeg would see the next frame in this
    /// one.
    /// </remarks>
    private static Stream Widen(Stream stream, FileAccess access)
    {
        if (!OperatingSystem.IsLinux() || stream is not PipeStream { SafePipeHandle: var pipe })
        {
            return stream;
        }

        _ = Control(pipe, SetPipeSize, PipeBytes);
        var handle = new SafeFileHandle(pipe.DangerousGetHandle(), ownsHandle: false);
        return new FileStream(handle, access, bufferSize: 0);
    }

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int Control(SafePipeHandle pipe, int command, int argument);

    private bool Logged(string words) => _log.Exists(line => line.Contains(words, StringComparison.Ordinal));

    private EncoderException NotStarted(Exception? cause) =>
        new($"{_program} could not be started. Install ffmpeg, and see that it is on the PATH.", cause);

    /// <summary>Starts the program, and collects its log until it exits.</summary>
    private void Keep(TaskCompletionSource started)
    {
        try
        {
            _process.Start();
        }
        catch (Win32Exception error)
        {
            _server?.Dispose();
            started.SetException(NotStarted(error));
            return;
        }

        started.SetResult();
        while (_process.StandardError.ReadLine() is { } line)
        {
            Log(line);
        }

        _process.WaitForExit();
    }

    private void Log(string line)
    {
        var isNoise =
            line.Contains(NoDecoder, StringComparison.Ordinal)
            || line.Contains("Last message repeated", StringComparison.Ordinal);
        if (isNoise)
        {
            return;
        }

        if (_log.Count >= MostLogLines)
        {
            _log.RemoveRange(0, MostLogLines / 2);
        }

        _log.Add(line.Trim());
    }
}
