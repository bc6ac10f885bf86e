using System.Text.RegularExpressions;
using FFMpegCore;
using FrameFarm.Bundles;
using FrameFarm.Media.Processes;
using FrameFarm.Media.Sounds;

namespace FrameFarm.Media.Video;

/// <summary>
/// Joins segments by stream copy, with even timestamps, and adds the video's sound, chapters and subtitles.
/// </summary>
internal static partial class SegmentJoiner
{
    private const int Microseconds = 1_000_000;

    /// <exception cref="EncoderException">A segment is damaged, or ffmpeg failed.</exception>
    public static async Task JoinAsync(VideoContents video, string path, CancellationToken cancellation)
    {
        if (video.Codec != VideoCodec.H264)
        {
            await MuxAsync(video, path, cancellation);
        }
        else if (video is { Container: ContainerFormat.Mp4, HasOnlyPictures: true })
        {
            await JoinH264Async(video, path, cancellation);
        }
        else
        {
            var pictures = new EncodedSegment(path + ".pictures.mp4", video.FrameCount);
            try
            {
                await JoinH264Async(video, pictures.Path, cancellation);
                await MuxAsync(video with { Segments = [pictures] }, path, cancellation);
            }
            finally
            {
                File.Delete(pictures.Path);
            }
        }
    }

    /// <summary>The muxer's options, for a segment and for the whole video alike.</summary>
    internal static string OptionsOf(ContainerFormat container, VideoCodec codec, FrameRate rate)
    {
        if (container == ContainerFormat.WebM)
        {
            // Without bitexact the file would get random ids.
            return "-fflags +bitexact -f webm";
        }

        var tag = codec.Tag is null ? "" : $"-tag:v {codec.Tag}";
        var format = container == ContainerFormat.Mov ? "mov" : "mp4";
        return $"-video_track_timescale {rate.Timescale} {tag} -f {format}";
    }

    private static Task JoinH264Async(VideoContents video, string path, CancellationToken cancellation) =>
        Task.Factory.StartNew(
            () => H264Joiner.Join(video.Segments, video.Rate, path, cancellation),
            cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    private static async Task MuxAsync(VideoContents video, string path, CancellationToken cancellation)
    {
        var list = path + ".ffconcat";
        var chapters = path + ".ffmetadata";
        try
        {
            await File.WriteAllLinesAsync(list, DescribeSegments(video), cancellation);
            await File.WriteAllLinesAsync(chapters, DescribeChapters(video), cancellation);
            using var subtitles = new SubtitleFiles(video, scratch: path);
            await subtitles.WriteAsync(cancellation);
            var isMixedNow = video is { EncodedSound: null, Sounds.Count: > 0 };
            var samples = isMixedNow ? SoundMixer.Mix(video.Sounds, video.SoundCuts) : [];
            await Ffmpeg.RunAsync(Command(video, list, chapters, subtitles, path), samples, cancellation);
        }
        finally
        {
            File.Delete(list);
            File.Delete(chapters);
        }
    }

    private static FFMpegArgumentProcessor Command(
        VideoContents video,
        string list,
        string chapters,
        SubtitleFiles subtitles,
        string path
    )
    {
        // Without -xerror, a segment that cannot be read would just end the video early.
        var inputs = Ffmpeg
            .From(Ffmpeg.Input(list), $"-xerror -f concat -safe 0 -auto_convert 0 {Ffmpeg.NoProbing}")
            .AndFrom(Ffmpeg.Input(chapters), "-f ffmetadata");
        List<string> options = ["-map 0:v -c:v copy", EvenTimes(video), "-map_chapters 1"];
        if (video.EncodedSound is { } sound)
        {
            options.Add(
                $"-map 2:a {SoundEncoder.AddFile(inputs, video.Container, sound, video.SampleCount)}"
            );
        }
        else if (video.Sounds.Count > 0)
        {
            options.Add($"-map 2:a {SoundEncoder.AddMix(inputs, video.Container)}");
        }

        var hasSound = video.EncodedSound is not null || video.Sounds.Count > 0;
        options.AddRange(subtitles.AddTo(inputs, first: hasSound ? 3 : 2));
        if (video.Container != ContainerFormat.WebM)
        {
            // Chapters count in the movie's timescale. In older ffmpegs that is milliseconds, and one could
            // start on the frame before its own.
            options.Add($"-movflags +faststart -movie_timescale {video.Rate.Timescale}");
        }

        options.Add(OptionsOf(video.Container, video.Codec, video.Rate));
        return inputs.To(Ffmpeg.Output(path), [.. options]);
    }

    /// <summary>
    /// Deals the times out afresh. A segment of one or two frames has no reorder delay, so decoding times
    /// would run backwards at its end, and WebM's milliseconds would be rounded twice.
    /// </summary>
    private static string EvenTimes(VideoContents video)
    {
        var decodedAt = $"round((N-{video.Codec.ReorderDelay})/({video.Rate})/TB)";
        var shownAt = video.Codec.ReorderDelay > 0 ? "PTS" : decodedAt;
        return $"-bsf:v setts=pts={shownAt}:dts={decodedAt}";
    }

    /// <summary>The lines of a concat script: https://ffmpeg.org/ffmpeg-formats.html#concat.</summary>
    private static IEnumerable<string> DescribeSegments(VideoContents video)
    {
        long start = 0;
        foreach (var segment in video.Segments)
        {
            var url = Ffmpeg.UrlOf(segment.Path).Replace("'", @"'\''", StringComparison.Ordinal);
            yield return $"file '{url}'";
            yield return $"option probesize {Ffmpeg.SmallestProbe}";

            // ffmpeg would decode a picture of each segment, to learn what the first has told it already.
            if (start > 0)
            {
                yield return $"option codec_whitelist {ChildProcess.NoDecoder}";
            }

            // A file's own duration is rounded to milliseconds, and those errors would add up.
            var end = start + segment.FrameCount;
            var duration = video.Rate.TicksAt(end, Microseconds) - video.Rate.TicksAt(start, Microseconds);
            yield return $"duration {duration}us";
            start = end;
        }
    }

    /// <summary>
    /// The lines of an FFMETADATA file, whose format is in https://ffmpeg.org/ffmpeg-formats.html.
    /// </summary>
    private static IEnumerable<string> DescribeChapters(VideoContents video)
    {
        yield return ";FFMETADATA1";
        var chapters = ChaptersOf(video);
        foreach (var (index, chapter) in chapters.Index())
        {
            var end = index + 1 < chapters.Count ? chapters[index + 1].Frame : video.FrameCount;
            yield return "[CHAPTER]";
            yield return $"TIMEBASE={video.Rate.Denominator}/{video.Rate.Numerator}";
            yield return $"START={chapter.Frame}";
            yield return $"END={end}";

            // ffmpeg takes a backslash at the end of a line for an escape, even if it is escaped itself.
            var title = MetadataSyntax().Replace(chapter.Title.ReplaceLineEndings(" "), @"\$0");
            yield return title.EndsWith('\\') ? $"title={title} " : $"title={title}";
        }
    }

    /// <summary>In order, with those that start on one frame made one.</summary>
    private static List<Chapter> ChaptersOf(VideoContents video)
    {
        var length = video.FrameCount;
        var merged =
            from chapter in video.Chapters
            where chapter.Frame < length
            group chapter.Title by chapter.Frame into titles
            orderby titles.Key
            select new Chapter(string.Join(", ", titles), titles.Key);
        var chapters = merged.ToList();

        // MP4's chapters cover the whole video, so the first would be drawn back to its start.
        if (chapters is [{ Frame: > 0 }, ..])
        {
            chapters.Insert(0, new Chapter("Start", 0));
        }

        return chapters;
    }

    [GeneratedRegex(@"[=;#\\]")]
    private static partial Regex MetadataSyntax();
}
