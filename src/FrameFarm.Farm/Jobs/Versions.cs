using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Security.Cryptography;
using System.Text;
using FrameFarm.Media.Processes;
using FrameFarm.Media.Video;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Farm.Jobs;

/// <summary>The code that a result's bytes depend on.</summary>
/// <param name="Engine">Changes with any change to the code that paints or converts a frame.</param>
/// <param name="Encoder">
/// The versions of ffmpeg and its encoders' libraries; null where they are missing or not needed.
/// </param>
[GenerateSerializer, Immutable]
public sealed record Versions(string Engine, string? Encoder)
{
    internal static Versions WithoutEncoder { get; } = new(FingerprintEngine(), null);

    /// <summary>Those of a node, which may be asked for any codec.</summary>
    /// <exception cref="EncoderException">ffmpeg is missing, or has no x264.</exception>
    internal static Task<Versions> ProbeAsync(CancellationToken cancellation) =>
        ProbeAsync(VideoCodec.Software, cancellation);

    /// <summary>Only those that one render needs, since each encoder takes a while to start.</summary>
    /// <exception cref="EncoderException">ffmpeg is needed, and is missing or has no x264.</exception>
    internal static async Task<Versions> ProbeAsync(
        RenderSettings settings,
        CancellationToken cancellation
    ) =>
        settings.Format.NeedsFfmpeg
            ? await ProbeAsync(
                settings.Encoding.VideoIn(settings.Format) is { } video ? [video.Codec] : [],
                cancellation
            )
            : WithoutEncoder;

    internal bool Satisfies(Versions needed) =>
        Engine == needed.Engine
        && (
            needed.Encoder is null || (Encoder is not null && EncoderVersions.Covers(Encoder, needed.Encoder))
        );

    /// <inheritdoc/>
    public override string ToString() => Encoder is null ? $"engine {Engine}" : $"engine {Engine}, {Encoder}";

    /// <summary>
    /// The farm's own code is among them, since it chooses encoders and backgrounds, and lays out what is
    /// stored.
    /// </summary>
    internal static IEnumerable<Assembly> EngineAssemblies() =>
        new[] { typeof(Bundle).Assembly, typeof(Versions).Assembly }
            .SelectMany(assembly =>
                assembly
                    .GetReferencedAssemblies()
                    .Where(name => name.Name!.StartsWith("FrameFarm.", StringComparison.Ordinal))
                    .Select(Assembly.Load)
                    .Append(assembly)
            )
            .Distinct();

    private static async Task<Versions> ProbeAsync(
        IEnumerable<VideoCodec> codecs,
        CancellationToken cancellation
    )
    {
        var encoder = await EncoderVersions.ProbeAsync(codecs, cancellation);
        return WithoutEncoder with { Encoder = encoder };
    }

    /// <summary>
    /// Builds are deterministic, so a module's id is a hash of its code and of the libraries that it was
    /// built against.
    /// </summary>
    private static string FingerprintEngine()
    {
        var modules = EngineAssemblies().Select(assembly => assembly.ManifestModule.ModuleVersionId);

        // Skia and the scaler round differently with AVX2 than without.
        var processor = $"{RuntimeInformation.ProcessArchitecture} {Avx2.IsSupported}";
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{processor} {string.Join(' ', modules)}"));
        return $"{typeof(Bundle).Assembly.GetName().Version?.ToString(3)}+{Convert.ToHexStringLower(hash.AsSpan(0, 6))}";
    }
}
