using FrameFarm.Media.Video.H264;
using FrameFarm.Media.Video.Holds;
using FrameFarm.Media.Video.Mp4;

namespace FrameFarm.Media.Video.X264;

/// <summary>Writes x264's samples to an MP4 file as they come, and then the final hold and the index.</summary>
internal sealed class SegmentWriter(string path, X264Options options) : IDisposable
{
    private readonly FileStream _file = File.Create(path, bufferSize: 1 << 16);
    private readonly List<(int Length, long Time, SliceHeader Header)> _samples = [];
    private byte[] _configuration = [];
    private StreamParameters? _stream;
    private long _samplesAt;

    /// <param name="configuration">The body of an <c>avcC</c> box.</param>
    public void Begin(byte[] configuration)
    {
        _configuration = configuration;
        _stream = new StreamParameters(configuration);
        _file.Write(Mp4Index.FileType);
        _file.Write(Mp4Index.DataHeader(length: 0));
        _samplesAt = _file.Position;
    }

    /// <param name="time">Only the order of the times counts: each sample will last one frame.</param>
    public void Add(ReadOnlySpan<byte> sample, long time)
    {
        _samples.Add((sample.Length, time, SliceHeader.Of(sample, _stream!)));
        _file.Write(sample);
    }

    /// <param name="repeats">For how many more frames the last picture is held.</param>
    public void End(int repeats)
    {
        var time = _samples.Max(sample => sample.Time);
        foreach (var repeat in FinalHold.Repeats(_samples.Select(sample => sample.Header), _stream!, repeats))
        {
            Add(repeat, ++time);
        }

        var frames = Mp4Track.FramesOf(_samples.ConvertAll(sample => sample.Time));
        var samples = _samples.Select(
            (sample, at) => new Mp4Sample(sample.Length, frames[at], IsKey: sample.Header.IdrId is not null)
        );
        var track = new Mp4Track(options.Width, options.Height, _configuration, [.. samples]);
        _file.Write(new Mp4Index(track, options.Rate).Movie(_samplesAt));
        _file.Position = Mp4Index.FileType.Length;
        _file.Write(Mp4Index.DataHeader(track.DataLength));
        _file.Flush();
    }

    public void Dispose() => _file.Dispose();
}
