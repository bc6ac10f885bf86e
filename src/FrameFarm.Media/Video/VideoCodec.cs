using System.Text.RegularExpressions;
using FrameFarm.Media.Video.Mp4;

namespace FrameFarm.Media.Video;

internal enum ContainerFormat
{
    Mp4,
    Mov,
    WebM,
}

/// <summary>
/// An encoder of ffmpeg's, with the options under which its segments can be joined by stream copy.
/// </summary>
internal sealed partial class VideoCodec
{
    /// <summary>
    /// The most frames between key frames. It is x264's default, given to the encoders that have another.
    /// </summary>
    private const int KeyInterval = 250;

    /// <summary>
    /// Half of veryfast's time goes to its lookahead, which below subme 2 compares blocks in a far cheaper way.
    /// More B-frames win back most of the bytes that this costs. docs/performance.md has the figures.
    /// </summary>
    private const string X264Tuning = "subme=1:bframes=4";

    private readonly Func<VideoSettings, string> _options;

    private VideoCodec(
        string name,
        string encoder,
        ContainerFormat[] containers,
        Func<VideoSettings, string> options
    )
    {
        Name = name;
        Encoder = encoder;
        Containers = containers;
        _options = options;
    }

    public static VideoCodec H264 { get; } =
        new("h264", "libx264", [ContainerFormat.Mp4, ContainerFormat.Mov], H264Options)
        {
            ReorderDelay = Mp4Track.ReorderDelay,
            NeedsEvenSides = true,
        };

    public static VideoCodec H265 { get; } =
        new("h265", "libx265", [ContainerFormat.Mp4, ContainerFormat.Mov], H265Options)
        {
            ReorderDelay = 2,
            NeedsEvenSides = true,
            Tag = "hvc1",
        };

    public static VideoCodec Av1 { get; } =
        new("av1", "libaom-av1", [ContainerFormat.Mp4, ContainerFormat.WebM], Av1Options);

    public static VideoCodec Vp9 { get; } =
        new("vp9", "libvpx-vp9", [ContainerFormat.WebM], Vp9Options) { HasAlpha = true };

    public static VideoCodec ProRes4444 { get; } =
        new("prores4444", "prores_ks", [ContainerFormat.Mov], _ => "-profile:v 4444 -vendor apl0")
        {
            HasAlpha = true,
            DeepChroma = "444",
        };

    public static VideoCodec ProRes422 { get; } =
        new("prores422", "prores_ks", [ContainerFormat.Mov], _ => "-profile:v hq -vendor apl0")
        {
            DeepChroma = "422",
        };

    /// <summary>
    /// The codecs that need no special hardware. The first that a container holds is its default.
    /// </summary>
    public static IReadOnlyList<VideoCodec> Software { get; } = [ProRes4444, ProRes422, H264, H265, Vp9, Av1];

    public string Name { get; }

    /// <summary>What ffmpeg calls the encoder.</summary>
    public string Encoder { get; }

    public IReadOnlyList<ContainerFormat> Containers { get; }

    public bool HasAlpha { get; private init; }

    internal bool NeedsEvenSides { get; private init; }

    /// <summary>The most frames by which B-frames make decoding run ahead of showing.</summary>
    internal int ReorderDelay { get; private init; }

    /// <summary>The sample entry that Apple's players ask for, if that is not ffmpeg's default.</summary>
    internal string? Tag { get; private init; }

    /// <summary>The chroma sampling of a 10-bit codec. The others take 8-bit 4:2:0.</summary>
    internal string? DeepChroma { get; private init; }

    /// <summary>
    /// By its own name, its encoder's, or that of a hardware encoder such as <c>h264_nvenc</c>.
    /// </summary>
    public static VideoCodec? Find(string name) =>
        name switch
        {
            "hevc" => H265,
            "prores" => ProRes422,
            _ => Software.FirstOrDefault(codec => codec.Name == name || codec.Encoder == name)
                ?? Hardware(name),
        };

    internal string OptionsFor(VideoSettings settings) => _options(settings);

    /// <summary>All segments get the same headers, and a segment gets the same bytes on any CPU.</summary>
    internal static string X264Parameters(VideoSettings settings) =>
        $"crf={settings.Crf}:stitchable=1:cpu-independent=1"
        + (settings.IsTuned ? $":{X264Tuning}" : "")
        + (settings.AvoidsAvx2 ? ":asm=AVX" : "");

    private static string H264Options(VideoSettings settings) =>
        $"-preset {settings.Preset} -x264-params {X264Parameters(settings)}";

    /// <summary>
    /// x265 starts its own threads, and lets frames refer across a key frame, unless told not to.
    /// </summary>
    private static string H265Options(VideoSettings settings) =>
        $"-preset {settings.Preset} -crf {settings.Crf} -x265-params "
        + "pools=none:frame-threads=1:open-gop=0:info=0:log-level=error";

    /// <summary>
    /// The presets before medium take real-time mode, and the rest libaom's speeds from 6 down to 2.
    /// </summary>
    private static string Av1Options(VideoSettings settings)
    {
        const int Medium = 5;
        var speed =
            settings.Effort < Medium
                ? "-usage realtime -lag-in-frames 0 -cpu-used 8"
                : $"-cpu-used {6 - (settings.Effort - Medium)}";
        return $"-crf {settings.Crf} -b:v 0 -g {KeyInterval} {speed}";
    }

    /// <summary>
    /// All frames have one quantiser: were later ones to refine what a key frame left, alpha would fall back
    /// at every join. Real-time mode lets errors build up until the next key frame, so only the two fastest
    /// presets use it.
    /// </summary>
    private static string Vp9Options(VideoSettings settings)
    {
        var level = settings.Crf / 2;
        var speed =
            settings.Effort < 2
                ? $"-deadline realtime -cpu-used {8 - (2 * settings.Effort)}"
                : $"-deadline good -cpu-used {Math.Min(5, 9 - settings.Effort)}";
        return $"-crf {level} -qmin {level} -qmax {level} -b:v 0 -g {KeyInterval} "
            + $"-lag-in-frames 0 -aq-mode 0 {speed}";
    }

    private static VideoCodec? Hardware(string name)
    {
        var match = HardwareName().Match(name);
        if (!match.Success)
        {
            return null;
        }

        var family = Find(match.Groups["family"].Value)!;
        var kind = match.Groups["kind"].Value;

        // With no B-frames, the reorder delay is known to be zero.
        return new VideoCodec(name, name, [.. family.Containers], settings =>
            $"-bf 0 {HardwareQuality(kind, settings.Crf)}"
        )
        {
            NeedsEvenSides = true,
            Tag = family.Tag,
        };
    }

    private static string HardwareQuality(string kind, int crf) =>
        kind switch
        {
            "nvenc" => $"-rc vbr -cq {crf} -b:v 0",
            "qsv" => $"-pix_fmt nv12 -global_quality {crf}",
            "vaapi" => "-init_hw_device vaapi=card -filter_hw_device card -vf format=nv12,hwupload "
                + $"-rc_mode CQP -global_quality {crf}",
            "amf" => $"-rc cqp -qp_i {crf} -qp_p {crf}",

            // VideoToolbox counts the other way, from 1 to 100.
            _ => $"-q:v {Math.Max(1, 100 - (2 * crf))}",
        };

    [GeneratedRegex(@"^(?<family>h264|hevc|av1|vp9)_(?<kind>nvenc|qsv|vaapi|amf|videotoolbox)\z")]
    private static partial Regex HardwareName();
}
