using System.ComponentModel;
using System.Text.RegularExpressions;
using FFMpegCore;
using FFMpegCore.Arguments;
using FFMpegCore.Enums;
using FFMpegCore.Exceptions;

namespace FrameFarm.Media.Video;

/// <summary>Runs ffmpeg so that a failure gives its reason and a cancellation ends the process at once.</summary>
internal static partial class Ffmpeg
{
    private const int ReasonLines = 4;

    /// <summary>Returns, with what ffmpeg logged, only once the process has gone.</summary>
    public static async Task<IReadOnlyList<string>> RunAsync(
        FFMpegArgumentProcessor command, CancellationToken cancellation, FFMpegLogLevel level = FFMpegLogLevel.Error)
    {
        try
        {
            var result = await command.WithLogLevel(level).CancellableThrough(cancellation, TimeSpan.Zero)
                .ProcessAsynchronously(throwOnError: false, cancellationToken: CancellationToken.None);
            cancellation.ThrowIfCancellationRequested();
            var reason = string.Join("; ", result.StandardError.Select(line => line.Trim()).TakeLast(ReasonLines));
            return result.Success
                ? result.StandardError
                : throw new EncoderException($"ffmpeg failed with exit status {result.ExitCode}: {reason}".TrimEnd(':', ' '));
        }
        catch (Exception error) when (error is FFMpegException or Win32Exception or Instances.Exceptions.InstanceFileNotFoundException)
        {
            throw new EncoderException("ffmpeg could not be started. Install it, and see that it is on the PATH.", error);
        }
    }

    public static IInputArgument Input(string path) => new FileArgument($"-i {Quote(path)}");

    public static IOutputArgument Output(string path) => new FileArgument($"-y {Quote(path)}");

    /// <summary>Names the protocol, so that ffmpeg takes no part of the path for an option or a URL.</summary>
    public static string UrlOf(string path) => "file:" + Path.GetFullPath(path);

    /// <summary>FFMpegCore passes one command line, which .NET splits again by Windows' rules on every system.</summary>
    private static string Quote(string path) => $"\"{BackslashesAndQuote().Replace(UrlOf(path), "$1$1\\\"")}\"";

    [GeneratedRegex("(\\\\*)\"")]
    private static partial Regex BackslashesAndQuote();

    private sealed class FileArgument(string text) : IInputArgument, IOutputArgument
    {
        public string Text => text;

        public void Pre(FFOptions options)
        {
        }

        public Task During(CancellationToken cancellationToken = default) => Task.CompletedTask;

        public void Post()
        {
        }
    }
}
