using System.Drawing;
using System.Runtime.Intrinsics.X86;
using FrameFarm.Media.Processes;

namespace FrameFarm.Media.Video;

/// <summary>
/// How an encoder trades time for size (<paramref name="Preset"/>) and size for quality
/// (<paramref name="Crf"/>).
/// </summary>
internal sealed record VideoSettings(
    VideoCodec Codec,
    string Preset = VideoSettings.UsualPreset,
    int Crf = VideoSettings.UsualCrf
)
{
    public const string UsualPreset = "veryfast";
    public const int UsualCrf = 18;

    /// <summary>Zero would be lossless, which takes a profile that few players can decode.</summary>
    public const int MinCrf = 1;

    public const int MaxCrf = 51;

    private static readonly string[] PresetNames =
    [
        "ultrafast",
        "superfast",
        "veryfast",
        "faster",
        "fast",
        "medium",
        "slow",
        "slower",
        "veryslow",
        "placebo",
    ];

    /// <summary>
    /// Family 17h, which only AMD has, with a model below 30h. Stepping and the model's low half are masked
    /// away.
    /// </summary>
    private static readonly bool IsFirstZen =
        Avx2.IsSupported
        && (X86Base.CpuId(1, 0).Eax & 0x0FFF_0F00) is 0x0080_0F00 or 0x0081_0F00 or 0x0082_0F00;

    /// <summary>x264's names, from the fastest to the slowest.</summary>
    public static IReadOnlyList<string> Presets => PresetNames;

    /// <summary>
    /// What lies behind the frames. With none, a codec keeps their alpha if it can, and else lays them on
    /// white.
    /// </summary>
    public Color? Background { get; init; }

    /// <summary>
    /// It changes no byte. The first Zen does each AVX2 instruction in halves, and there x264 is 6% faster
    /// without them.
    /// </summary>
    internal bool AvoidsAvx2 { get; init; } = IsFirstZen;

    internal bool KeepsAlpha => Codec.HasAlpha && Background is null;

    /// <summary>The preset's place in <see cref="Presets"/>.</summary>
    internal int Effort =>
        Array.IndexOf(PresetNames, Preset) is >= 0 and var effort
            ? effort
            : throw new EncoderException($"There is no preset \"{Preset}\".");
}
