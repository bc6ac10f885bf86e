using FFMpegCore;
using FrameFarm.Bundles;
using FrameFarm.Media.Processes;
using FrameFarm.Media.Sounds;

namespace FrameFarm.Media.Video;

/// <summary>
/// Encodes a video's sound: while its segments are joined, or beforehand into a file of its own. The video
/// gets the same bytes either way.
/// </summary>
internal static class SoundEncoder
{
    private const string AacBitRate = "-b:a 192k";
    private const string PcmCodec = "-c:a pcm_s24le";

    /// <summary>
    /// WebM notes Opus's lead-in by itself. As a time below zero it would push the picture back as well.
    /// </summary>
    private const string OpusFromZero = "-bsf:a setts=ts=TS-STARTPTS";

    /// <summary>In samples, as libopus makes them by default.</summary>
    private const int OpusPacket = 960;
    private const int OpusLeadIn = 312;

    /// <summary>Makes the file for <see cref="VideoContents.EncodedSound"/>.</summary>
    /// <param name="cuts">The stretches of the sounds' mix that the video has.</param>
    /// <exception cref="EncoderException">ffmpeg failed.</exception>
    public static Task EncodeAsync(
        IReadOnlyList<(MediaFile File, Sound Sound)> sounds,
        IReadOnlyList<SampleRange> cuts,
        ContainerFormat container,
        string path,
        CancellationToken cancellation
    )
    {
        // The video's own container knows how to keep its codec's lead-in, and where the sound ends.
        var format = container switch
        {
            ContainerFormat.Mp4 => $"-movie_timescale {SoundMixer.Rate} -f mp4",
            ContainerFormat.WebM => "-fflags +bitexact -f webm",
            _ => "-f s24le",
        };
        var command = Ffmpeg
            .From(Ffmpeg.StandardInput, $"{SoundMixer.Layout} {Ffmpeg.NoProbing}")
            .To(Ffmpeg.Output(path), OptionsToEncode(container), format);
        return Ffmpeg.RunAsync(command, SoundMixer.Mix(sounds, cuts), cancellation);
    }

    /// <summary>Adds the mix, which is to come through standard input.</summary>
    /// <returns>The output's options for it.</returns>
    internal static string AddMix(FFMpegArguments inputs, ContainerFormat container)
    {
        inputs.AndFrom(Ffmpeg.StandardInput, $"{SoundMixer.Layout} {Ffmpeg.NoProbing}");
        return OptionsToEncode(container);
    }

    /// <summary>Adds a file that <see cref="EncodeAsync"/> has made.</summary>
    /// <returns>
    /// The output's options for it. They say again what an encoder tells the muxer and a file does not keep.
    /// </returns>
    internal static string AddFile(
        FFMpegArguments inputs,
        ContainerFormat container,
        string path,
        long length
    )
    {
        switch (container)
        {
            case ContainerFormat.Mp4:
                inputs.AndFrom(Ffmpeg.Input(path), "-f mp4");
                return $"-c:a copy {AacBitRate}";
            case ContainerFormat.WebM:
                // ffmpeg 5.1 would take the last packet for a whole one.
                var rest = $"round(({length + OpusLeadIn}-N*{OpusPacket})/{SoundMixer.Rate}/TB)";
                inputs.AndFrom(Ffmpeg.Input(path), "-f webm");
                return $@"-c:a copy -frame_size:a {OpusPacket} {OpusFromZero}:duration=min(DURATION\,{rest})";
            default:
                var layout = $"-f s24le -ar {SoundMixer.Rate} -ac {SoundMixer.Channels}";
                inputs.AndFrom(Ffmpeg.Input(path), $"{layout} {Ffmpeg.NoProbing}");
                return PcmCodec;
        }
    }

    private static string OptionsToEncode(ContainerFormat container) =>
        container switch
        {
            ContainerFormat.Mp4 => $"-c:a aac {AacBitRate} -aac_coder fast",
            ContainerFormat.WebM => $"-c:a libopus -b:a 160k {OpusFromZero}",
            _ => PcmCodec,
        };
}
