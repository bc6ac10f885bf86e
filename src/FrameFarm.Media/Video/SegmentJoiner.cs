using System.Text.RegularExpressions;
using FFMpegCore;
using FrameFarm.Bundles;
using FrameFarm.Media.Processes;
using FrameFarm.Media.Sounds;

namespace FrameFarm.Media.Video;

/// <summary>
/// Joins segments by stream copy, with even timestamps, and adds the film's sound and chapters.
/// </summary>
internal static partial class SegmentJoiner
{
    private const int Microseconds = 1_000_000;

    /// <exception cref="EncoderException">ffmpeg failed.</exception>
    public static async Task JoinAsync(VideoContents film, string path, CancellationToken cancellation)
    {
        var list = path + ".ffconcat";
        var chapters = path + ".ffmetadata";
        try
        {
            await File.WriteAllLinesAsync(list, DescribeSegments(film), cancellation);
            await File.WriteAllLinesAsync(chapters, DescribeChapters(film), cancellation);
            var samples =
                film.Sounds.Count == 0
                    ? []
                    : SoundMixer.Mix(film.Sounds, film.Rate.TicksAt(film.FrameCount, SoundMixer.Rate));
            await Ffmpeg.RunAsync(Command(film, list, chapters, path), samples, cancellation);
        }
        finally
        {
            File.Delete(list);
            File.Delete(chapters);
        }
    }

    /// <summary>Without <c>bitexact</c> a WebM file would get random ids.</summary>
    internal static string OptionsOf(ContainerFormat container, VideoCodec codec, FrameRate rate) =>
        container == ContainerFormat.WebM
            ? "-fflags +bitexact -f webm"
            : $"-video_track_timescale {rate.Timescale} {(codec.Tag is { } tag ? $"-tag:v {tag}" : "")} "
                + $"-f {(container == ContainerFormat.Mov ? "mov" : "mp4")}";

    private static FFMpegArgumentProcessor Command(
        VideoContents film,
        string list,
        string chapters,
        string path
    )
    {
        // Without -xerror, a segment that cannot be read would just end the film early.
        var inputs = FFMpegArguments
            .FromInput(Ffmpeg.Input(list), input =>
                input.WithCustomArgument("-xerror -f concat -safe 0 -auto_convert 0 -probesize 32")
            )
            .AddInput(Ffmpeg.Input(chapters), input => input.WithCustomArgument("-f ffmetadata"));
        if (film.Sounds.Count > 0)
        {
            inputs.AddInput(Ffmpeg.StandardInput, input =>
                input.WithCustomArgument($"{SoundMixer.Layout} -probesize 32")
            );
        }

        // Times are dealt out afresh. A segment of one or two frames has no reorder delay, so decoding times
        // would run backwards at its end, and WebM's milliseconds would be rounded twice.
        var time = $"round((N-{film.Codec.ReorderDelay})/({film.Rate})/TB)";

        // Chapters count in the movie's timescale. In older ffmpegs that is milliseconds, and one could start
        // on the frame before its own.
        var movie =
            film.Container == ContainerFormat.WebM
                ? ""
                : $"-movflags +faststart -movie_timescale {film.Rate.Timescale}";
        return inputs.OutputTo(Ffmpeg.Output(path), output =>
            output
                .WithCustomArgument(
                    $"-map 0:v -c:v copy -bsf:v setts=pts={(film.Codec.ReorderDelay > 0 ? "PTS" : time)}:dts={time}"
                )
                .WithCustomArgument(
                    $"-map_chapters 1 {(film.Sounds.Count > 0 ? $"-map 2:a {SoundCodecOf(film.Container)}" : "")}"
                )
                .WithCustomArgument(movie)
                .WithCustomArgument(OptionsOf(film.Container, film.Codec, film.Rate))
        );
    }

    private static string SoundCodecOf(ContainerFormat container) =>
        container switch
        {
            ContainerFormat.Mp4 => "-c:a aac -b:a 192k -aac_coder fast",

            // WebM notes Opus's lead-in by itself. As a time below zero it would push the picture back as well.
            ContainerFormat.WebM => "-c:a libopus -b:a 160k -bsf:a setts=ts=TS-STARTPTS",
            _ => "-c:a pcm_s24le",
        };

    private static IEnumerable<string> DescribeSegments(VideoContents film)
    {
        long start = 0;
        foreach (var segment in film.Segments)
        {
            yield return $"file '{Ffmpeg.UrlOf(segment.Path).Replace("'", @"'\''", StringComparison.Ordinal)}'";
            yield return "option probesize 32";

            // ffmpeg would decode a picture of each segment, to learn what the first has told it already.
            if (start > 0)
            {
                yield return $"option codec_whitelist {ChildProcess.NoDecoder}";
            }

            // A file's own duration is rounded to milliseconds, and those errors would add up.
            var end = start + segment.FrameCount;
            yield return $"duration {film.Rate.TicksAt(end, Microseconds) - film.Rate.TicksAt(start, Microseconds)}us";
            start = end;
        }
    }

    private static IEnumerable<string> DescribeChapters(VideoContents film)
    {
        // MP4's chapters cover the whole film, so the first would be drawn back to its start.
        var length = film.FrameCount;
        var chapters = film
            .Chapters.Where(chapter => chapter.Frame < length)
            .GroupBy(chapter => chapter.Frame)
            .Select(together => new Chapter(
                string.Join(", ", together.Select(chapter => chapter.Title)),
                together.Key
            ))
            .OrderBy(chapter => chapter.Frame)
            .ToList();
        chapters.InsertRange(0, chapters is [{ Frame: > 0 }, ..] ? [new Chapter("Start", 0)] : []);

        yield return ";FFMETADATA1";
        foreach (
            var (chapter, end) in chapters.Zip(chapters.Skip(1).Select(next => next.Frame).Append(length))
        )
        {
            yield return $"[CHAPTER]\nTIMEBASE={film.Rate.Denominator}/{film.Rate.Numerator}\nSTART={chapter.Frame}\nEND={end}";

            // ffmpeg takes a backslash at the end of a line for an escape, even if it is escaped itself.
            var title = MetadataSyntax().Replace(chapter.Title.ReplaceLineEndings(" "), @"\$0");
            yield return title.EndsWith('\\') ? $"title={title} " : $"title={title}";
        }
    }

    [GeneratedRegex(@"[=;#\\]")]
    private static partial Regex MetadataSyntax();
}
