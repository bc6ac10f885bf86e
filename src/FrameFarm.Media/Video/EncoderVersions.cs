using FFMpegCore;
using FrameFarm.Media.Processes;

namespace FrameFarm.Media.Video;

/// <summary>
/// The versions of ffmpeg and of its encoders' libraries, as a list such as "ffmpeg 5.1.9, x264 164 r3095,
/// libvpx v1.12.0". A shared library can be upgraded under an ffmpeg that keeps its own version.
/// </summary>
internal static class EncoderVersions
{
    private const string Separator = ", ";
    private const int Side = 64;

    private static readonly Library[] Libraries =
    [
        new(VideoCodec.H264, "x264", "-preset ultrafast", LoggedAfter: "264 - core "),
        new(
            VideoCodec.H265,
            "x265",
            "-preset ultrafast -x265-params pools=none",
            LoggedAfter: "HEVC encoder version "
        ),
        new(VideoCodec.Vp9, "libvpx", "-deadline realtime", LoggedAfter: "[libvpx-vp9 @ "),
        new(VideoCodec.Av1, "libaom", "-usage realtime -cpu-used 8", LoggedAfter: "[libaom-av1 @ "),
    ];

    /// <summary>Names x264, and the library of each of these codecs that ffmpeg has.</summary>
    /// <exception cref="EncoderException">ffmpeg is missing, or has no x264.</exception>
    public static async Task<string> ProbeAsync(
        IEnumerable<VideoCodec> codecs,
        CancellationToken cancellation
    )
    {
        var wanted = Array.FindAll(Libraries, library =>
            library.Codec == VideoCodec.H264 || codecs.Contains(library.Codec)
        );
        try
        {
            return await AskAsync(wanted, cancellation);
        }
        catch (EncoderException) when (wanted.Length > 1)
        {
            return await AskAsync(
                [wanted[0], .. wanted.Skip(1).Where(library => VideoEncoder.IsInstalled(library.Codec))],
                cancellation
            );
        }
    }

    /// <summary>
    /// The list without the libraries that play no part in encoding with this codec, or with none.
    /// </summary>
    public static string Narrow(string versions, VideoCodec? codec) =>
        string.Join(
            Separator,
            versions
                .Split(Separator)
                .Where(version =>
                    !Array.Exists(Libraries, library =>
                        library.Codec != codec
                        && version.StartsWith($"{library.Name} ", StringComparison.Ordinal)
                    )
                )
        );

    public static bool Covers(string versions, string needed) =>
        versions == needed || !needed.Split(Separator).Except(versions.Split(Separator)).Any();

    /// <summary>
    /// A library logs its version when it starts, so one process encodes a tiny frame with each.
    /// </summary>
    private static async Task<string> AskAsync(Library[] libraries, CancellationToken cancellation)
    {
        var outputs = libraries.Select(one =>
            $"-c:v {one.Codec.Encoder} {one.Options} -threads 1 -flags +global_header -f null"
        );
        var command = FFMpegArguments
            .FromInput(Ffmpeg.StandardInput, input =>
                input.WithCustomArgument(
                    $"-f rawvideo -pixel_format yuv420p -video_size {Side}x{Side} -probesize 32"
                )
            )
            .OutputTo(Ffmpeg.StandardOutput, output =>
                output.WithCustomArgument(string.Join($" {Ffmpeg.StandardOutput.Text} ", outputs))
            );
        var log = await Ffmpeg.RunAsync(
            command,
            [new byte[Side * Side * 3 / 2]],
            cancellation,
            logLevel: "info"
        );
        var versions = libraries.Select(library => $"{library.Name} {Find(library.LoggedAfter, " - ")}");
        return string.Join(Separator, versions.Prepend($"ffmpeg {Find("ffmpeg version ", " ")}"));

        // A line that starts with an encoder's name has its address in the same brackets.
        string Find(string before, string after) =>
            log.FirstOrDefault(line => line.Contains(before, StringComparison.Ordinal))
                ?.Split(before)[1]
                .Split(after)[0]
                .Split("] ")[^1]
            ?? "unknown";
    }

    private sealed record Library(VideoCodec Codec, string Name, string Options, string LoggedAfter);
}
