using System.Globalization;
using System.Text.Json;

namespace FrameFarm.Media.Probing;

/// <summary>
/// The first sound stream of a file. A lossy encoder puts a lead-in before the sound and pads its last
/// packet, and each container has its own way to say so. The times here leave both out.
/// </summary>
internal sealed class SoundTrack
{
    /// <summary>
    /// In seconds. An end that a header gives is believed only this near to the last packet's.
    /// </summary>
    private const double LongestPadding = 0.2;

    /// <summary>In seconds. An edit list may count in 600ths, so an end this near is the same end.</summary>
    private const double EditRounding = 0.002;

    /// <summary>In seconds. libopus has 6.5 ms.</summary>
    private const double LongestOpusLeadIn = 0.01;

    private readonly double _tick;
    private readonly double _sampleRate;

    /// <param name="origin">When the file's picture starts, if it has one.</param>
    internal SoundTrack(JsonElement stream, IEnumerable<Packet> packets, double? origin, JsonElement format)
    {
        _tick = stream.Ratio("time_base") ?? 1;
        _sampleRate = stream.Number("sample_rate") is > 0 and var rate ? rate : double.PositiveInfinity;
        Index = (int)stream.Number("index")!;
        Channels = (int)(stream.Number("channels") ?? 0);
        IsDiscrete = !ChannelLayouts.CanFold(stream.Text("channel_layout"), Channels);

        var codec = stream.Text("codec_name");
        var container = format.Text("format_name").Split(',')[0];
        var first = packets.First();
        var start = (stream.Number("start_pts") ?? 0) * _tick;
        var end = (packets.Max(packet => packet.Stamp + packet.Duration) ?? 0) * _tick;
        var padding = container switch
        {
            "mov" => PaddingInMov(stream, format, start, end),
            "mp3" or "matroska" => MarkedPadding(packets),

            // In Ogg, the last packet's duration leaves it out already.
            _ => 0,
        };

        // ffmpeg 5 delays the picture of a WebM by Opus's lead-in, though the decoder drops that.
        var isPictureLate = codec == "opus" && origin is > 0 and < LongestOpusLeadIn && origin == -start;
        Origin = isPictureLate ? 0 : origin ?? FirstSampleOf(codec, packets, start);
        EndsEarly = origin is null && container == "ogg" && codec == "vorbis" && first.Stamp == 0;
        Duration = end - padding - (EndsEarly ? start : Origin);
        PaddedDuration = end - (origin ?? start);
        IsChained =
            container == "ogg" && packets.Zip(packets.Skip(1)).Any(two => two.Second.Stamp < two.First.Stamp);
        HasUnmarkedPadding = codec switch
        {
            "aac" or "mp3" => first.Stamp >= 0 && first.SkipSamples == 0,
            "vorbis" => container != "ogg" && padding == 0,
            "ac3" or "eac3" or "mp2" => padding == 0,
            _ => codec.StartsWith("adpcm", StringComparison.Ordinal),
        };
    }

    /// <summary>In seconds.</summary>
    public double Duration { get; }

    /// <summary>
    /// The length with the padding, by which version 0.1.0 timed the scenes in its bundles.
    /// </summary>
    public double PaddedDuration { get; }

    /// <summary>The file does not mark its encoder's lead-in or padding, as raw AAC cannot.</summary>
    public bool HasUnmarkedPadding { get; }

    /// <summary>Several Ogg files are joined end to end in it, and each counts its time anew.</summary>
    public bool IsChained { get; }

    internal int Index { get; }

    internal int Channels { get; }

    /// <summary>Its channels cannot be folded to stereo by the speakers that they stand for.</summary>
    internal bool IsDiscrete { get; }

    /// <summary>The timestamp, in seconds, that counts as the file's start.</summary>
    internal double Origin { get; }

    /// <summary>Its timestamps count samples, where Matroska's are rounded to milliseconds.</summary>
    internal bool IsTimedExactly => Math.Round(_tick * _sampleRate, 6) <= 1;

    /// <summary>
    /// ffmpeg times Vorbis that fits in one Ogg page from its lead-in, and so would drop that much too many
    /// samples at the end.
    /// </summary>
    internal bool EndsEarly { get; }

    private double FirstSampleOf(string codec, IEnumerable<Packet> packets, double start) =>
        codec switch
        {
            // Its first packet only primes the decoder.
            "vorbis" when packets.Skip(1).Any() => packets.ElementAt(1).Stamp * _tick ?? start,

            // In WebM, the stream is said to start with its lead-in, before 0.
            "opus" => Math.Max(start, 0),
            _ => start,
        };

    /// <summary>
    /// A rounded end is taken at its earliest, lest a whole second seem to need one frame more.
    /// </summary>
    private double MarkedPadding(IEnumerable<Packet> packets)
    {
        var samples = packets.Sum(packet => (double)packet.DiscardPadding);
        return (samples / _sampleRate) + (samples > 0 && !IsTimedExactly ? _tick / 2 : 0);
    }

    /// <summary>The true length is in Apple's iTunSMPB tag, or else in the edit list.</summary>
    private double PaddingInMov(JsonElement stream, JsonElement format, double start, double end)
    {
        var tag = format.TryGetProperty("tags", out var tags) ? tags.Text("iTunSMPB") : "";
        if (
            tag.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [_, _, _, var count, ..]
            && long.TryParse(count, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var samples)
            && end - start - (samples / _sampleRate) is >= 0 and < LongestPadding and var tagged
        )
        {
            return tagged;
        }

        var edited = end - start - (stream.Number("duration_ts") * _tick);
        return edited is > EditRounding and < LongestPadding ? edited.Value : 0;
    }
}
