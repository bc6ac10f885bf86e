using System.Text.Json;

namespace FrameFarm.Media.Probing;

/// <summary>
/// The first picture stream of a file, with the time of every frame. Times are seconds from its first frame.
/// </summary>
internal sealed class VideoTrack
{
    private const int LongestSide = 16_384;
    private const double Microsecond = 1e-6;

    private readonly long[] _stamps;
    private readonly long[] _keyStamps;
    private readonly double _tick;
    private readonly double _slack;

    /// <exception cref="InvalidDataException">The stream cannot be played.</exception>
    internal VideoTrack(JsonElement stream, IEnumerable<JsonElement> packets, string format)
    {
        // An edit list can hide frames that are there only for others to refer to.
        var timed = packets.Where(packet => packet.Number("pts") is not null).ToList();
        var shown = timed.Where(packet => !packet.Text("flags").Contains('D')).OrderBy(StampOf).ToList();
        var width = (int)(stream.Number("width") ?? 0);
        var height = (int)(stream.Number("height") ?? 0);
        PixelFormat = stream.Text("pix_fmt");
        if (
            shown.Count == 0
            || PixelFormat == ""
            || Math.Min(width, height) < 1
            || Math.Max(width, height) > LongestSide
        )
        {
            throw new InvalidDataException(
                "has no picture that ffmpeg can decode. Export it again, as H.264 for instance."
            );
        }

        _stamps = [.. shown.Select(StampOf)];
        _keyStamps = format is "gif" or "apng"
            ? []
            : [.. timed.Where(packet => packet.Text("flags").Contains('K')).Select(StampOf).Order()];
        (_tick, TimeBase) = stream.Ratio("time_base") is { } tick
            ? (tick, stream.Text("time_base"))
            : (1, "1");

        // A steady rate on a coarse clock, such as 30 a second in WebM's milliseconds, has times that were
        // rounded either way.
        var steps = _stamps.Zip(_stamps.Skip(1), (stamp, next) => next - stamp).DefaultIfEmpty().ToList();
        _slack = Microsecond + (_tick < 0.002 && steps.Max() - steps.Min() == 1 ? _tick / 2 : 0);
        var lastStep = shown[^1].Number("duration") is > 0 and var stated ? stated : Math.Max(1, steps[^1]);
        Duration = (_stamps[^1] - _stamps[0] + lastStep) * _tick;

        var rotation = stream
            .List("side_data_list")
            .Select(data => data.Number("rotation"))
            .FirstOrDefault(angle => angle is not null)
            ?? 0;
        var isOnItsSide = Math.Abs(Math.Round(rotation)) % 180 == 90;
        var stretched = width * (stream.Ratio("sample_aspect_ratio") ?? 1);
        (Width, Height) = isOnItsSide ? (height, width) : (width, height);
        NaturalSize = isOnItsSide ? (height, stretched) : (stretched, height);

        // Only libvpx decodes the alpha that WebM keeps beside the colours.
        var hasSideAlpha =
            stream.TryGetProperty("tags", out var tags)
            && tags.Text("alpha_mode") + tags.Text("ALPHA_MODE") == "1";
        AlphaDecoder =
            !hasSideAlpha ? null
            : stream.Text("codec_name") == "vp8" ? "libvpx"
            : "libvpx-vp9";
        IsOpaque = !hasSideAlpha && PixelFormat is ['y', 'u', 'v', not 'a', ..];
        IsHdr = stream.Text("color_transfer") is "smpte2084" or "arib-std-b67";
        IsFullRange = stream.Text("color_range") == "pc";
        Index = (int)stream.Number("index")!;
        Matrix = stream.Text("color_space") switch
        {
            "bt709" => YuvMatrix.Bt709,
            "bt470bg" or "smpte170m" => YuvMatrix.Bt601,
            "bt2020nc" or "bt2020c" => YuvMatrix.Bt2020,
            _ => height < 720 ? YuvMatrix.Bt601 : YuvMatrix.Bt709,
        };
    }

    /// <summary>Of its decoded frames, which are upright.</summary>
    public int Width { get; }

    public int Height { get; }

    /// <summary>
    /// The size that it is meant to be seen at, which differs if its pixels are not square.
    /// </summary>
    public (double Width, double Height) NaturalSize { get; }

    public double Duration { get; }

    public bool IsOpaque { get; }

    public bool IsHdr { get; }

    internal int Index { get; }

    /// <summary>The seconds that one step of a timestamp stands for, as ffmpeg writes a fraction.</summary>
    internal string TimeBase { get; }

    internal string PixelFormat { get; }

    internal string? AlphaDecoder { get; }

    internal YuvMatrix Matrix { get; }

    internal bool IsFullRange { get; }

    /// <summary>The timestamp of the first frame, in seconds.</summary>
    internal double Origin => _stamps[0] * _tick;

    /// <summary>The last frame at or before a time, or else the first.</summary>
    public int FrameAt(double time) =>
        Math.Max(
            0,
            LastAtOrBefore(_stamps, _stamps[0] + (long)Math.Floor(Math.Min(time + _slack, Duration) / _tick))
        );

    internal long StampOf(int frame) => _stamps[frame];

    /// <summary>
    /// The timestamp, in seconds, of the key frame to seek to; null if the frame is decoded from the file's
    /// start.
    /// </summary>
    internal double? KeyBefore(int frame) =>
        LastAtOrBefore(_keyStamps, _stamps[frame]) is > 0 and var key ? _keyStamps[key] * _tick : null;

    private static long StampOf(JsonElement packet) => packet.GetProperty("pts").GetInt64();

    private static int LastAtOrBefore(long[] stamps, long stamp) =>
        Array.BinarySearch(stamps, stamp) is var found && found >= 0 ? found : ~found - 1;
}
