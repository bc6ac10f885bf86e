using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Text;
using FrameFarm.Bundles;
using FrameFarm.Media.Processes;
using FrameFarm.Media.Video;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Farm.Jobs;

/// <summary>Finds out which <see cref="Versions"/> this process runs.</summary>
internal static class NodeVersions
{
    /// <summary>Enough to tell builds apart, and short enough to read in a list of nodes.</summary>
    private const int HashDigits = 12;

    /// <summary>
    /// Raise this with any change to the farm's own code that changes a result's bytes or its key, or a job's
    /// ranges: in JobRenderer, ResultStore, StoreKeys, JobSpec.Recipe or RangePlanner.
    /// </summary>
    private const int ResultFormat = 2;

    /// <summary>
    /// The engine and the encoders count, and the rest of the farm does not. So a new build that only
    /// schedules differently keeps the cache, and shares jobs with the old one.
    /// </summary>
    public static Versions WithoutEncoder(IFrameEngine engine)
    {
        var media = typeof(EncoderVersions).Assembly;

        // Skia and the scaler round differently with AVX2 than without.
        var processor = $"{RuntimeInformation.ProcessArchitecture} {Avx2.IsSupported}";
        var code = $"{processor} {engine.Version} {BuildId.Of(media)} {ResultFormat}";
        var hash = Bundle.HashOf(Encoding.UTF8.GetBytes(code));
        var release = media.GetName().Version?.ToString(fieldCount: 3);
        return new Versions($"{release}+{hash[..HashDigits]}", Encoder: null);
    }

    /// <summary>Those of a node, which may be asked for any codec.</summary>
    /// <exception cref="EncoderException">ffmpeg is missing, or has no x264.</exception>
    public static Task<Versions> ProbeAsync(IFrameEngine engine, CancellationToken cancellation) =>
        ProbeAsync(engine, VideoCodec.Software, cancellation);

    /// <summary>Only those that one render needs, since each encoder takes a while to start.</summary>
    /// <exception cref="EncoderException">ffmpeg is needed, and is missing or has no x264.</exception>
    public static async Task<Versions> ProbeAsync(
        IFrameEngine engine,
        RenderSettings settings,
        CancellationToken cancellation
    )
    {
        if (!settings.Format.NeedsFfmpeg)
        {
            return WithoutEncoder(engine);
        }

        var video = settings.Encoding.VideoIn(settings.Format);
        return await ProbeAsync(engine, video is null ? [] : [video.Codec], cancellation);
    }

    /// <summary>Whether a node with these versions makes the very bytes that a job needs.</summary>
    public static bool Satisfies(this Versions node, Versions needed)
    {
        if (node.Engine != needed.Engine)
        {
            return false;
        }

        return needed.Encoder is null
            || (node.Encoder is not null && EncoderVersions.Covers(node.Encoder, needed.Encoder));
    }

    /// <summary>Whether a node may also take those of a job's ranges that need a browser.</summary>
    public static bool HasBrowserOf(this Versions node, Versions needed) =>
        node.Browser is not null && node.Browser == needed.Browser;

    private static async Task<Versions> ProbeAsync(
        IFrameEngine engine,
        IEnumerable<VideoCodec> codecs,
        CancellationToken cancellation
    )
    {
        // ffmpeg starts while the engine's assemblies load.
        var encoder = EncoderVersions.ProbeAsync(codecs, cancellation);
        return WithoutEncoder(engine) with { Encoder = await encoder };
    }
}
