using FrameFarm.Bundles;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using FrameFarm.Media;
using FrameFarm.Media.Pictures;
using FrameFarm.Media.Sounds;
using FrameFarm.Media.Video;

namespace FrameFarm.Farm.Stitching;

/// <summary>Makes one video or animation of a job's results, once they are files on this machine.</summary>
internal sealed class FileStitcher(BundleStore bundles, FarmOptions options)
{
    /// <summary>Gives false, and makes no file, if the video is silent.</summary>
    public async Task<bool> TryEncodeSoundAsync(JobSpec job, string path, CancellationToken cancellation)
    {
        var sounds = await ListSoundsAsync(job, cancellation);
        if (sounds.Count == 0)
        {
            return false;
        }

        await SoundEncoder.EncodeAsync(sounds, SoundCutsOf(job), ContainerOf(job), path, cancellation);
        return true;
    }

    /// <param name="sound">From <see cref="TryEncodeSoundAsync"/>. With none, it is encoded now.</param>
    public async Task WriteAsync(
        JobSpec job,
        List<EncodedSegment> parts,
        string? sound,
        string path,
        CancellationToken cancellation
    )
    {
        var loop = job.Encoding.Loop;
        switch (job.Format)
        {
            case OutputFormat.Gif:
                var files = parts.ConvertAll(part => part.Path);
                await GifWriter.WriteAsync(files, job.Rate, loop, path, cancellation);
                break;
            case OutputFormat.Apng:
                await ApngWriter.WriteAsync(parts, job.Rate, loop, path, cancellation);
                break;
            case OutputFormat.Webp:
                await WebPWriter.WriteAsync(parts, job.Rate, loop, path, cancellation);
                break;
            default:
                var video = new VideoContents(ContainerOf(job), job.Video!.Codec, job.Rate, parts)
                {
                    SoundCuts = SoundCutsOf(job),
                    EncodedSound = sound,
                    Sounds = sound is null ? await ListSoundsAsync(job, cancellation) : [],
                    Chapters = await ListChaptersAsync(job, cancellation),
                    Subtitles = await ListSubtitlesAsync(job, cancellation),
                };
                await SegmentJoiner.JoinAsync(video, path, cancellation);
                break;
        }
    }

    private static ContainerFormat ContainerOf(JobSpec job) => SettingsRules.ContainerOf(job.Format)!.Value;

    /// <summary>
    /// Each stretch of the story that the job renders, with the frame of the output at which it starts.
    /// </summary>
    private static IEnumerable<(FrameRange Range, int At)> CutsOf(JobSpec job)
    {
        var position = 0;
        foreach (var range in job.Frames)
        {
            yield return (range, position);
            position += range.Count;
        }
    }

    /// <summary>Where only some frames are rendered, their sound goes with them.</summary>
    private static List<SampleRange> SoundCutsOf(JobSpec job)
    {
        return
        [
            .. CutsOf(job)
                .Select(cut => new SampleRange(
                    At(cut.Range.Start),
                    At(cut.At + cut.Range.Count) - At(cut.At)
                )),
        ];

        long At(int frame) => job.Rate.TicksAt(frame, SoundMixer.Rate);
    }

    /// <summary>At their times in the story. There are none if the job's frames are silent.</summary>
    private async Task<List<(MediaFile File, Sound Sound)>> ListSoundsAsync(
        JobSpec job,
        CancellationToken cancellation
    )
    {
        var bundle = await bundles.GetAsync(job.Bundle).WaitAsync(cancellation);
        await using var source = options.Engine.Open(bundle, job.Scale, options.Limits);
        var files = await source.ListSoundsAsync(cancellation);

        var fps = job.Rate.PerSecond;

        // The limiter also answers to what is heard just outside a cut.
        var near = files.Where(file => Reaches(file.Sound, (double)Limiter.Memory / SoundMixer.Rate));
        return files.Any(file => Reaches(file.Sound, margin: 0))
            ? [.. near.Select(file => (MediaFile.Open(file.Content), file.Sound))]
            : [];

        bool Reaches(Sound sound, double margin) =>
            job.Frames.Any(range =>
                sound.Start - margin < range.End / fps && sound.End + margin > range.Start / fps
            );
    }

    private async Task<List<Chapter>> ListChaptersAsync(JobSpec job, CancellationToken cancellation)
    {
        var bundle = await bundles.GetAsync(job.Bundle).WaitAsync(cancellation);
        var chapters =
            from marker in bundle.Outline.Markers
            from cut in CutsOf(job)
            where marker.Frame >= cut.Range.Start && marker.Frame < cut.Range.End
            select new Chapter(marker.Name, marker.Frame - cut.Range.Start + cut.At);
        return [.. chapters];
    }

    private async Task<List<SubtitleTrack>> ListSubtitlesAsync(JobSpec job, CancellationToken cancellation)
    {
        var bundle = await bundles.GetAsync(job.Bundle).WaitAsync(cancellation);
        var fps = job.Rate.PerSecond;
        var cuts = CutsOf(job).Select(cut => (cut.Range.Start / fps, cut.Range.End / fps, cut.At / fps));
        return [.. (bundle.Contents.Subtitles ?? []).Select(track => track.Excerpts(cuts))];
    }
}
