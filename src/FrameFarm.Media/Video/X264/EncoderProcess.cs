using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using FrameFarm.Encoder;
using FrameFarm.Media.Processes;

namespace FrameFarm.Media.Video.X264;

/// <summary>A running <see cref="EncoderProgram"/>, and the ways to talk to it.</summary>
internal sealed class EncoderProcess : IDisposable
{
    /// <summary>
    /// glibc keeps the memory of one stream for the next, which spares tens of thousands of page faults. .NET
    /// opens no sockets for debuggers, which a killed process would leave behind.
    /// </summary>
    private static readonly Dictionary<string, string> Settings = new()
    {
        ["MALLOC_MMAP_MAX_"] = "0",
        ["MALLOC_TRIM_THRESHOLD_"] = $"{int.MaxValue}",
        ["DOTNET_EnableDiagnostics"] = "0",
    };

    private static readonly ConcurrentDictionary<ChildProcess, bool> Running = [];

    private readonly ChildProcess _process;

    private EncoderProcess(ChildProcess process)
    {
        _process = process;
        Running[process] = true;
        Requests = new BinaryWriter(new BufferedStream(process.Input));
        Answers = new BinaryReader(new BufferedStream(process.Output, bufferSize: 1 << 16));
    }

    /// <summary>
    /// The processor time of all that run. The system adds a child's time to its parent's only when it ends, which
    /// here may be many jobs later.
    /// </summary>
    public static double SecondsOfRunning => Running.Keys.Sum(process => process.SecondsSoFar);

    public BinaryWriter Requests { get; }

    public BinaryReader Answers { get; }

    /// <summary>The file in memory from which x264 reads each picture.</summary>
    public FileStream? Picture { get; private set; }

    /// <summary>
    /// Null where it cannot run: off 64-bit Linux, in an app that has no <c>dotnet</c> command or lacks the
    /// program's settings, and where the system's library is missing or of another version.
    /// </summary>
    /// <param name="version">Of x264, as in "164 r3095 baee400".</param>
    public static EncoderProcess? TryStart(string version, CancellationToken cancellation)
    {
        var program = typeof(EncoderProgram).Assembly.Location;
        var hasSettings = File.Exists(Path.ChangeExtension(program, ".runtimeconfig.json"));
        if (
            !OperatingSystem.IsLinux()
            || !Environment.Is64BitProcess
            || !hasSettings
            || FindDotnet() is not { } dotnet
        )
        {
            return null;
        }

        var build = version.Split(' ')[0];
        var arguments = $"{Ffmpeg.Quote(program)} {Ffmpeg.Quote(build)}";
        var encoder = new EncoderProcess(new ChildProcess(dotnet, arguments, environment: Settings));
        if (encoder.TryGreet(version, cancellation))
        {
            return encoder;
        }

        encoder.Dispose();
        cancellation.ThrowIfCancellationRequested();
        return null;
    }

    public void Kill() => _process.Kill();

    /// <summary>Waits for a process that has broken off to exit, and tells why it did.</summary>
    public EncoderException Failure() =>
        new($"x264's process has ended: {_process.Reason() ?? "it was killed, perhaps for lack of memory."}");

    public void Dispose()
    {
        Picture?.Dispose();
        _process.Dispose();
        Running.TryRemove(_process, out _);
    }

    /// <summary>The command that started this process, or else the one that goes with its runtime.</summary>
    private static string? FindDotnet()
    {
        var ofRuntime = Path.GetFullPath(
            Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../../dotnet")
        );
        var command =
            Path.GetFileName(Environment.ProcessPath) == "dotnet" ? Environment.ProcessPath : ofRuntime;
        return File.Exists(command) ? command : null;
    }

    private bool TryGreet(string version, CancellationToken cancellation)
    {
        using var stop = cancellation.Register(Kill);
        try
        {
            var isRight = Answers.ReadString() == version;
            Picture = File.Open(
                Answers.ReadString(),
                FileMode.Open,
                FileAccess.ReadWrite,
                FileShare.ReadWrite
            );
            return isRight;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
