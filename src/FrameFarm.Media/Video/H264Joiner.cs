using FrameFarm.Bundles;
using FrameFarm.Media.Processes;
using FrameFarm.Media.Video.H264;
using FrameFarm.Media.Video.Mp4;

namespace FrameFarm.Media.Video;

/// <summary>Joins x264's segments into a silent MP4 file with its index first, so that it plays as it loads.</summary>
internal static class H264Joiner
{
    /// <exception cref="EncoderException">A segment is damaged, or is not of this video.</exception>
    public static void Join(
        IReadOnlyList<EncodedSegment> segments,
        FrameRate rate,
        string path,
        CancellationToken cancellation
    )
    {
        var track = JoinTracks(segments, cancellation);
        var index = new Mp4Index(track, rate);
        var dataHeader = Mp4Index.DataHeader(track.DataLength);
        var samplesAt = Mp4Index.FileType.Length + index.Movie(samplesAt: 0).Length + dataHeader.Length;

        using var file = File.Create(path, bufferSize: 1 << 16);
        file.Write(Mp4Index.FileType);
        file.Write(index.Movie(samplesAt));
        file.Write(dataHeader);
        for (var number = 0; number < segments.Count; number++)
        {
            cancellation.ThrowIfCancellationRequested();
            using var segment = new Mp4Segment(segments[number].Path);
            foreach (var (at, sample) in segment.ReadSamples().Index())
            {
                var isLast = at == segment.Track.Samples.Count - 1;
                file.Write(isLast ? Ending(sample, track, number, segments.Count) : sample);
            }
        }
    }

    private static Mp4Track JoinTracks(IReadOnlyList<EncodedSegment> segments, CancellationToken cancellation)
    {
        Mp4Track? first = null;
        var samples = new List<Mp4Sample>();
        foreach (var (number, (path, frameCount)) in segments.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            using var segment = new Mp4Segment(path);
            var track = segment.Track;
            first ??= track;
            if (track.Samples.Count != frameCount || !track.Configuration.SequenceEqual(first.Configuration))
            {
                throw new EncoderException($"The segment {path} is not of this video.");
            }

            var start = samples.Count;
            samples.AddRange(track.Samples.Select(sample => sample with { Frame = start + sample.Frame }));
            var ending = Ending(segment.ReadLastSample(), track, number, segments.Count);
            samples[^1] = samples[^1] with { Length = ending.Length };
        }

        return first! with
        {
            Samples = samples,
        };
    }

    private static byte[] Ending(byte[] lastSample, Mp4Track track, int number, int segmentCount) =>
        number + 1 < segmentCount
            ? KeyFrameIds.BeforeJoin(lastSample, new StreamParameters(track.Configuration), number)
            : lastSample;
}
