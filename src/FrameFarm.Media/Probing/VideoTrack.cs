using System.Text.Json;
using FrameFarm.Media.Colors;

namespace FrameFarm.Media.Probing;

/// <summary>
/// The first picture stream of a file, with the time of every frame. Times are seconds from its first frame.
/// </summary>
internal sealed class VideoTrack
{
    /// <summary>A frame of this width and height is 1 GB, so its length always fits an int.</summary>
    private const int LongestSide = 16_384;

    /// <summary>Players take an untagged clip of so many lines for HD, and so for BT.709.</summary>
    private const int FewestHdLines = 720;

    private const double Microsecond = 1e-6;

    private readonly long[] _stamps;
    private readonly long[] _keyStamps;

    /// <summary>The seconds in one step of a timestamp.</summary>
    private readonly double _tick;

    /// <summary>By how many seconds a frame may be late and still count as on time.</summary>
    private readonly double _slack;

    private readonly SteadyRate? _rate;

    /// <exception cref="InvalidDataException">The stream cannot be played.</exception>
    internal VideoTrack(JsonElement stream, IEnumerable<Packet> packets, string format)
    {
        var timed = packets.Where(packet => packet.Stamp is not null);
        var shown = timed.Where(packet => !packet.IsHidden);
        var width = (int)(stream.Number("width") ?? 0);
        var height = (int)(stream.Number("height") ?? 0);
        PixelFormat = stream.Text("pix_fmt");
        var hasSize = width is >= 1 and <= LongestSide && height is >= 1 and <= LongestSide;
        if (!shown.Any() || PixelFormat == "" || !hasSize)
        {
            throw new InvalidDataException(
                "has no picture that ffmpeg can decode. Export it again, as H.264 for instance."
            );
        }

        Index = (int)stream.Number("index")!;
        _stamps = [.. shown.Select(StampOf).Order()];

        // A frame of these formats is laid over those before it, whatever its flag says.
        var canSeek = format is not ("gif" or "apng");
        var keys = timed.Where(packet => canSeek && packet.IsKey);
        _keyStamps = [.. keys.Select(StampOf).Order()];

        var tick = stream.Ratio("time_base");
        _tick = tick ?? 1;
        TimeBase = tick is null ? "1" : stream.Text("time_base");
        var steps = _stamps.Zip(_stamps.Skip(1), (stamp, next) => next - stamp).DefaultIfEmpty().ToList();
        _rate = SteadyRate.Of([.. _stamps.Select(stamp => (stamp - _stamps[0]) * _tick)]);
        _slack = _rate is null ? SlackOf(steps, _tick) : Microsecond;
        var stated = shown.Last(packet => packet.Stamp == _stamps[^1]).Duration;
        var lastStep = stated > 0 ? stated : Math.Max(1, steps[^1]);

        // ffprobe guesses the durations of reordered frames, and rounded times can lead it to a single tick.
        Duration = _rate is null
            ? (_stamps[^1] - _stamps[0] + lastStep) * _tick
            : _rate.Exact(TimeOf(_stamps.Length - 1) + Math.Max(lastStep * _tick, 1 / _rate.PerSecond));

        var isOnItsSide = IsOnItsSide(stream);
        var stretched = width * (stream.Ratio("sample_aspect_ratio") ?? 1);
        (Width, Height) = isOnItsSide ? (height, width) : (width, height);
        NaturalSize = isOnItsSide ? (height, stretched) : (stretched, height);

        // ffmpeg names its planar formats yuv420p and so on, and yuva420p with alpha.
        AlphaDecoder = AlphaDecoderOf(stream);
        IsOpaque = AlphaDecoder is null && PixelFormat is ['y', 'u', 'v', not 'a', ..];

        Colors = ProbedColors.TagsOf(stream);
        IsDolbyVisionOnly = ProbedColors.IsDolbyVisionOnly(stream);
        UnsupportedMatrix = ProbedColors.UnsupportedMatrixOf(stream);
        IsFullRange = stream.Text("color_range") == "pc";
        Matrix = ProbedColors.MatrixOf(stream) ?? LikelyMatrix(height);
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

    public ColorTags Colors { get; }

    /// <inheritdoc cref="ProbedColors.IsDolbyVisionOnly"/>
    public bool IsDolbyVisionOnly { get; }

    /// <inheritdoc cref="ProbedColors.UnsupportedMatrixOf"/>
    public string? UnsupportedMatrix { get; }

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
    public int FrameAt(double time)
    {
        var latest = time + _slack + (_rate?.Rounding ?? 0);
        var ticks = (long)Math.Floor(Math.Min(latest, Duration) / _tick);
        var frame = Math.Max(0, LastAtOrBefore(_stamps, _stamps[0] + ticks));
        if (_rate is null)
        {
            return frame;
        }

        // A frame's exact time may be either side of its stamp.
        while (frame > 0 && TimeOf(frame) > time + _slack)
        {
            frame--;
        }

        return frame;
    }

    internal long StampOf(int frame) => _stamps[frame];

    /// <summary>
    /// The timestamp, in seconds, of the key frame to seek to; null if the frame is decoded from the file's
    /// start.
    /// </summary>
    internal double? KeyBefore(int frame)
    {
        var key = LastAtOrBefore(_keyStamps, _stamps[frame]);
        return key > 0 ? _keyStamps[key] * _tick : null;
    }

    private static long StampOf(Packet packet) => packet.Stamp!.Value;

    /// <summary>Gives -1 if all are later.</summary>
    private static int LastAtOrBefore(long[] stamps, long stamp)
    {
        var found = Array.BinarySearch(stamps, stamp);
        return found >= 0 ? found : ~found - 1;
    }

    /// <summary>
    /// An odd but steady rate on a coarse clock, such as WebM's milliseconds, has times that were rounded
    /// either way. A clock that counts whole frames is coarser still, and its times are exact.
    /// </summary>
    private static double SlackOf(List<long> steps, double tick)
    {
        const double CoarsestRoundingClock = 0.002;
        var wasRounded = tick < CoarsestRoundingClock && steps.Max() - steps.Min() == 1;
        return Microsecond + (wasRounded ? tick / 2 : 0);
    }

    private static bool IsOnItsSide(JsonElement stream)
    {
        var angles = stream.List("side_data_list").Select(data => data.Number("rotation"));
        var degrees = angles.FirstOrDefault(angle => angle is not null) ?? 0;
        return Math.Abs(Math.Round(degrees)) % 180 == 90;
    }

    /// <summary>Only libvpx decodes the alpha that WebM keeps beside the colours.</summary>
    private static string? AlphaDecoderOf(JsonElement stream)
    {
        // The tag's name comes in either case.
        var hasSideAlpha =
            stream.TryGetProperty("tags", out var tags)
            && tags.Text("alpha_mode") + tags.Text("ALPHA_MODE") == "1";
        if (!hasSideAlpha)
        {
            return null;
        }

        return stream.Text("codec_name") == "vp8" ? "libvpx" : "libvpx-vp9";
    }

    private YuvMatrix LikelyMatrix(int height)
    {
        if (Colors.Primaries == ColorPrimaries.Bt2020)
        {
            return YuvMatrix.Bt2020;
        }

        return height < FewestHdLines ? YuvMatrix.Bt601 : YuvMatrix.Bt709;
    }

    private double TimeOf(int frame)
    {
        var stamped = (_stamps[frame] - _stamps[0]) * _tick;
        return _rate?.Exact(stamped) ?? stamped;
    }
}
