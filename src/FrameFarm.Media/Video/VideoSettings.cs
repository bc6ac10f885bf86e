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

    /// <summary>The coarsest quantiser of H.264 and H.265.</summary>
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

    private static readonly bool IsFirstZen = DetectFirstZen();

    /// <summary>x264's names, from the fastest to the slowest.</summary>
    public static IReadOnlyList<string> Presets => PresetNames;

    /// <summary>
    /// What lies behind the frames. With none, a codec keeps their alpha if it can, and else lays them on
    /// white.
    /// </summary>
    public Color? Background { get; init; }

    /// <summary>Whether nobody has chosen a preset, so that x264 may depart from the usual one.</summary>
    public bool IsTuned { get; init; }

    /// <summary>
    /// It changes no byte. The first Zen does each AVX2 instruction in halves, and there x264 is 6% faster
    /// without them.
    /// </summary>
    internal bool AvoidsAvx2 { get; init; } = IsFirstZen;

    internal bool KeepsAlpha => Codec.HasAlpha && Background is null;

    /// <summary>The preset's place in <see cref="Presets"/>.</summary>
    /// <exception cref="EncoderException">There is no such preset.</exception>
    internal int Effort
    {
        get
        {
            CheckPreset();
            return Array.IndexOf(PresetNames, Preset);
        }
    }

    /// <summary>The name goes on a command line, so no other may pass.</summary>
    /// <exception cref="EncoderException">There is no such preset.</exception>
    internal void CheckPreset()
    {
        if (!PresetNames.Contains(Preset))
        {
            throw new EncoderException($"There is no preset \"{Preset}\".");
        }
    }

    /// <summary>Looks in CPUID's leaf 1 for family 17h, which only AMD has, with a model below 30h.</summary>
    private static bool DetectFirstZen()
    {
        // The stepping and the model's low half are masked away.
        const int FamilyAndHighModel = 0x0FFF_0F00;
        return Avx2.IsSupported
            && (X86Base.CpuId(1, 0).Eax & FamilyAndHighModel) is 0x0080_0F00 or 0x0081_0F00 or 0x0082_0F00;
    }
}
