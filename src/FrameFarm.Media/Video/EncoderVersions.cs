using FrameFarm.Media.Processes;

namespace FrameFarm.Media.Video;

/// <summary>
/// The versions of ffmpeg and of its encoders' libraries, as a list such as "ffmpeg 5.1.9, x264 164 r3095,
/// libvpx v1.12.0". A shared library can be upgraded under an ffmpeg that keeps its own version.
/// </summary>
internal static class EncoderVersions
{
    private const string Separator = ", ";

    /// <summary>Of the trial frame: small, but accepted by every one of these encoders.</summary>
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

        // Each has its own process, since ffmpeg 7 and later start encoders at once, and their logs get mixed.
        var logs = await Task.WhenAll(wanted.Select(library => StartAsync(library, cancellation)));
        var versions = wanted
            .Zip(logs, (library, log) =>
                log is null ? null : $"{library.Name} {Find(log, library.LoggedAfter, " - ")}"
            )
            .OfType<string>();
        return string.Join(Separator, versions.Prepend($"ffmpeg {Find(logs[0]!, "ffmpeg version ", " ")}"));
    }

    /// <summary>
    /// The list without the libraries that play no part in encoding with this codec, or with none.
    /// </summary>
    public static string Narrow(string versions, VideoCodec? codec)
    {
        var unused = Array.FindAll(Libraries, library => library.Codec != codec);
        var kept = versions
            .Split(Separator)
            .Where(version => !unused.Any(library => library.IsNamedIn(version)));
        return string.Join(Separator, kept);
    }

    /// <summary>The version of x264 in a list that has one.</summary>
    public static string OfX264(string versions)
    {
        var x264 = Libraries[0];
        return Array.Find(versions.Split(Separator), x264.IsNamedIn)?[(x264.Name.Length + 1)..] ?? "unknown";
    }

    /// <summary>Whether the first list has every entry of the second.</summary>
    public static bool Covers(string versions, string needed) =>
        versions == needed || !needed.Split(Separator).Except(versions.Split(Separator)).Any();

    /// <summary>
    /// A library logs its version when it starts, so it is given a tiny frame. Null if ffmpeg lacks one that
    /// is not x264.
    /// </summary>
    private static async Task<IReadOnlyList<string>?> StartAsync(
        Library library,
        CancellationToken cancellation
    )
    {
        var codec = library.Codec;
        var layout = $"-f rawvideo -pixel_format yuv420p -video_size {Side}x{Side} {Ffmpeg.NoProbing}";
        var command = Ffmpeg
            .From(Ffmpeg.StandardInput, layout)
            .To(
                Ffmpeg.StandardOutput,
                $"-c:v {codec.Encoder} {library.Options} -threads 1 -flags +global_header -f null"
            );
        var frame = new byte[YuvPicture.LengthOf(Side, Side)];
        try
        {
            return await Ffmpeg.RunAsync(command, [frame], cancellation, logLevel: "info");
        }
        catch (EncoderException) when (codec != VideoCodec.H264 && !VideoEncoder.IsInstalled(codec))
        {
            return null;
        }
    }

    private static string Find(IReadOnlyList<string> log, string before, string after)
    {
        var line = log.FirstOrDefault(line => line.Contains(before, StringComparison.Ordinal));
        if (line is null)
        {
            return "unknown";
        }

        // A line that starts with an encoder's name has its address in the same brackets.
        var between = line.Split(before)[1].Split(after)[0];
        return between.Split("] ")[^1];
    }

    /// <param name="Options">What makes it start quickest.</param>
    /// <param name="LoggedAfter">What comes before its version in ffmpeg's log.</param>
    private sealed record Library(VideoCodec Codec, string Name, string Options, string LoggedAfter)
    {
        public bool IsNamedIn(string version) => version.StartsWith($"{Name} ", StringComparison.Ordinal);
    }
}
