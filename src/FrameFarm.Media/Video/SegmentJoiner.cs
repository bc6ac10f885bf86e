using FFMpegCore;

namespace FrameFarm.Media.Video;

/// <summary>A file that <see cref="H264Encoder"/> wrote.</summary>
public readonly record struct Segment(string Path, int FrameCount);

/// <summary>Joins segments into one MP4 by stream copy, with even timestamps and the index at the front.</summary>
public static class SegmentJoiner
{
    /// <summary>The most frames by which x264's B-frames make decoding run ahead of showing.</summary>
    private const int ReorderDelay = 2;

    /// <exception cref="EncoderException">ffmpeg failed.</exception>
    public static async Task JoinAsync(IEnumerable<Segment> segments, FrameRate rate, string path, CancellationToken cancellation)
    {
        var list = path + ".ffconcat";
        try
        {
            await File.WriteAllLinesAsync(list, Describe(segments, rate), cancellation);

            // A segment of one or two frames has no reorder delay, so decoding times would run backwards at its end. They are
            // dealt out afresh. Without -xerror, a segment that cannot be read would just end the film early.
            var command = FFMpegArguments
                .FromInput(Ffmpeg.Input(list), input => input.WithCustomArgument("-xerror -f concat -safe 0 -auto_convert 0 -probesize 32"))
                .OutputTo(Ffmpeg.Output(path), output => output
                    .CopyStreams()
                    .WithCustomArgument($"-bsf:v setts=pts=PTS:dts=round((N-{ReorderDelay})/({rate})/TB)")
                    .WithCustomArgument($"-video_track_timescale {rate.Timescale}")
                    .WithFastStart()
                    .ForceFormat("mp4"));
            await Ffmpeg.RunAsync(command, cancellation);
        }
        finally
        {
            File.Delete(list);
        }
    }

    private static IEnumerable<string> Describe(IEnumerable<Segment> segments, FrameRate rate)
    {
        long start = 0;
        foreach (var segment in segments)
        {
            yield return $"file '{Ffmpeg.UrlOf(segment.Path).Replace("'", @"'\''", StringComparison.Ordinal)}'";
            yield return "option probesize 32";

            // A file's own duration is rounded to milliseconds, and those errors would add up.
            yield return $"duration {rate.MicrosecondsAt(start + segment.FrameCount) - rate.MicrosecondsAt(start)}us";
            start += segment.FrameCount;
        }
    }
}
