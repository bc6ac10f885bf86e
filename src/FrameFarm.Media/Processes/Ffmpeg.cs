using System.Text.RegularExpressions;
using FFMpegCore;
using FFMpegCore.Arguments;

namespace FrameFarm.Media.Processes;

/// <summary>
/// Runs FFMpegCore's commands so that a failure gives its reason and a cancellation ends the process at once.
/// </summary>
internal static partial class Ffmpeg
{
    /// <summary>The least that ffmpeg allows, in bytes.</summary>
    public const string SmallestProbe = "32";

    /// <summary>
    /// For an input whose format is given, so that ffmpeg starts without reading ahead to learn it.
    /// </summary>
    public const string NoProbing = $"-probesize {SmallestProbe}";

    /// <summary>Every core has work of its own, so filters get no threads.</summary>
    private const string CommonOptions = "-nostdin -nostats -filter_threads 1 -filter_complex_threads 1";

    public static IInputArgument StandardInput { get; } = new PlainArgument("-i pipe:0");

    public static IOutputArgument StandardOutput { get; } = new PlainArgument("pipe:1");

    /// <summary>Begins a command with its first input, and the options that come before that.</summary>
    public static FFMpegArguments From(IInputArgument input, string options) =>
        FFMpegArguments.FromInput(input, arguments => arguments.WithCustomArgument(options));

    public static FFMpegArguments AndFrom(
        this FFMpegArguments inputs,
        IInputArgument input,
        string options
    ) => inputs.AddInput(input, arguments => arguments.WithCustomArgument(options));

    /// <summary>Ends a command with its output, and the options that come before that.</summary>
    public static FFMpegArgumentProcessor To(
        this FFMpegArguments inputs,
        IOutputArgument output,
        params string[] options
    ) => inputs.OutputTo(output, arguments => arguments.WithCustomArgument(string.Join(' ', options)));

    public static ChildProcess Start(FFMpegArgumentProcessor command, string logLevel = "error") =>
        new("ffmpeg", ArgumentsOf(command, logLevel));

    public static ChildProcess Start(DecodingCommand decoding, string logLevel = "error") =>
        new("ffmpeg", ArgumentsOf(decoding.Command, logLevel), decoding.File.Long);

    /// <summary>Returns, with what ffmpeg logged, only once the process has gone.</summary>
    /// <param name="input">
    /// Read a piece at a time, on a thread of its own, while ffmpeg works on the piece before.
    /// </param>
    /// <exception cref="EncoderException">ffmpeg is missing or has failed.</exception>
    public static Task<IReadOnlyList<string>> RunAsync(
        FFMpegArgumentProcessor command,
        IEnumerable<ReadOnlyMemory<byte>> input,
        CancellationToken cancellation,
        string logLevel = "error"
    ) =>
        Task.Factory.StartNew(
            () => Run(command, input, logLevel, cancellation),
            cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    public static IInputArgument Input(string path) => InputAt(UrlOf(path));

    public static IInputArgument InputAt(string url) => new PlainArgument($"-i {Quote(url)}");

    public static IOutputArgument Output(string path) => new PlainArgument($"-y {Quote(UrlOf(path))}");

    /// <summary>
    /// Names the protocol, so that ffmpeg takes no part of the path for an option or a URL.
    /// </summary>
    public static string UrlOf(string path) => "file:" + Path.GetFullPath(path);

    /// <summary>
    /// FFMpegCore makes one command line, which .NET splits again by Windows' rules on every system.
    /// </summary>
    public static string Quote(string text) => $"\"{BackslashesAndQuote().Replace(text, "$1$1\\\"")}\"";

    private static string ArgumentsOf(FFMpegArgumentProcessor command, string logLevel) =>
        $"{CommonOptions} -loglevel {logLevel} {command.Arguments}";

    private static IReadOnlyList<string> Run(
        FFMpegArgumentProcessor command,
        IEnumerable<ReadOnlyMemory<byte>> input,
        string logLevel,
        CancellationToken cancellation
    )
    {
        using var ffmpeg = Start(command, logLevel);
        using var stop = cancellation.Register(ffmpeg.Kill);
        try
        {
            var isWhole = input.All(piece => Pipes.TryWrite(ffmpeg.Input, piece.Span));
            var log = ffmpeg.Finish();
            if (!isWhole)
            {
                throw new EncoderException("ffmpeg stopped before it had read all of its input.");
            }

            return log;
        }
        catch (EncoderException) when (cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException(cancellation);
        }
    }

    [GeneratedRegex("(\\\\*)\"")]
    private static partial Regex BackslashesAndQuote();

    /// <summary>An input or an output that is only words on the command line.</summary>
    private sealed class PlainArgument(string text) : IInputArgument, IOutputArgument
    {
        public string Text => text;

        public void Pre(FFOptions options) { }

        public Task During(CancellationToken cancellationToken = default) => Task.CompletedTask;

        public void Post() { }
    }
}
