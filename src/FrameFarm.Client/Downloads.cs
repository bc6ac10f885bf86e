using System.IO.Compression;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Client;

/// <summary>Brings outputs from a farm to this machine.</summary>
public static class Downloads
{
    /// <summary>
    /// Saves a job's output as a local render would have: a video file, or a folder of frames.
    /// </summary>
    /// <param name="path">
    /// Appears only when whole. In a folder, only files with the names of this job's frames are replaced.
    /// </param>
    public static Task DownloadAsync(
        this IFarmClient farm,
        JobStatus job,
        string path,
        CancellationToken cancellation = default
    ) => farm.DownloadAsync(job, new LocalOutput(path, job.Format, isWholeStory: false), cancellation);

    internal static Task DownloadAsync(
        this IFarmClient farm,
        JobStatus job,
        LocalOutput output,
        CancellationToken cancellation
    ) => output.WriteAsync(path => SaveAsync(farm, job, path, cancellation), cancellation);

    private static async Task SaveAsync(
        IFarmClient farm,
        JobStatus job,
        string path,
        CancellationToken cancellation
    )
    {
        var file = job.Format.IsSequence ? Path.Combine(path, "frames.zip") : path;
        await using (var source = await farm.OpenOutputAsync(job.Id, cancellation))
        await using (var target = File.Create(file))
        {
            await source.CopyToAsync(target, cancellation);
        }

        if (job.Format.IsSequence)
        {
            await ExtractFramesAsync(file, path, job.Format, cancellation);
            File.Delete(file);
        }
    }

    private static async Task ExtractFramesAsync(
        string file,
        string folder,
        OutputFormat format,
        CancellationToken cancellation
    )
    {
        await using var zip = await ZipFile.OpenReadAsync(file, cancellation);
        foreach (var entry in zip.Entries)
        {
            if (!LocalOutput.IsNameOfFrame(entry.FullName, format))
            {
                throw new InvalidDataException(
                    $"The farm's output holds \"{entry.FullName}\", which is not a frame."
                );
            }

            await using var source = await entry.OpenAsync(cancellation);
            await using var target = File.Create(Path.Combine(folder, entry.FullName));
            await source.CopyToAsync(target, cancellation);
        }
    }
}
