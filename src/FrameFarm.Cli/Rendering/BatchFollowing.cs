using System.Diagnostics;
using System.IO.Compression;
using System.Runtime.InteropServices;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Cli.Rendering;

/// <summary>How the commands announce a farm's batch, wait for it and save its results.</summary>
internal static class BatchFollowing
{
    private static readonly TimeSpan LineEvery = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan TimeToCancel = TimeSpan.FromSeconds(5);

    /// <param name="isLeaving">The command does not wait for it.</param>
    public static void Announce(BatchStatus batch, bool isLeaving)
    {
        var leave = isLeaving ? "" : " It goes on if you close this terminal; Ctrl+C cancels it.";
        Messages.Note($"Submitted batch {batch.Id} of {Messages.Count(batch.Total, "row")}.{leave}");
        Messages.Note($"To fetch it later from the same farm: framefarm batches download {batch.Id}");
    }

    /// <summary>Does work on a batch that the command has made, and cancels the batch if the user stops it.</summary>
    public static async Task<T> OwningAsync<T>(
        ITemplateClient farm,
        string id,
        Func<Task<T>> work,
        CancellationToken cancellation
    )
    {
        // The latest handler runs first, so this is known before the command is cancelled.
        var hasLeft = false;
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => hasLeft = true);
        try
        {
            return await work();
        }
        catch (Exception) when (cancellation.IsCancellationRequested && !hasLeft)
        {
            using var moment = new CancellationTokenSource(TimeToCancel);
            await farm.CancelBatchAsync(id, moment.Token);
            throw;
        }
    }

    /// <summary>Gives the batch once it has ended, and tells of its progress meanwhile.</summary>
    public static async Task<BatchStatus> WaitAsync(
        ITemplateClient farm,
        string id,
        CancellationToken cancellation
    )
    {
        var sinceLine = Stopwatch.StartNew();
        string? lastLine = null;
        BatchStatus batch = null!;
        await foreach (var status in farm.WatchBatchAsync(id, cancellation))
        {
            batch = status;
            var line = $"{FarmLines.Counts(batch)}. {batch.WaitReason}".TrimEnd();
            if (sinceLine.Elapsed >= LineEvery && line != lastLine)
            {
                Messages.Note(line);
                lastLine = line;
                sinceLine.Restart();
            }
        }

        return batch;
    }

    /// <summary>Finds out now, and not after the batch, whether its results can be saved at a path.</summary>
    /// <exception cref="BadRequestException">They cannot.</exception>
    public static void Validate(string path)
    {
        var isFolder = Path.GetExtension(path) == "" || Directory.Exists(path);
        if (path == "" || !(isFolder || IsZip(path)))
        {
            throw new BadRequestException(
                $"\"{path}\" cannot hold a batch's outputs. Name a .zip file, or end a folder's name with a slash."
            );
        }

        OutputAt(path).Validate(frameCount: 1);
    }

    /// <summary>Saves the output of each row that has succeeded: as one zip, or in a folder.</summary>
    public static async Task SaveAsync(
        HttpFarmClient farm,
        BatchStatus batch,
        string path,
        CancellationToken stop
    )
    {
        var output = OutputAt(path);
        if (IsZip(path))
        {
            await output.WriteAsync(DownloadAsync, stop);
        }
        else
        {
            using var scratch = output.NewScratch();
            await DownloadAsync(scratch.Path);
            await ZipFile.ExtractToDirectoryAsync(scratch.Path, output.Path, overwriteFiles: true, stop);
        }

        Messages.Note($"Wrote {path}: {FarmLines.Counts(batch)}.");

        async Task DownloadAsync(string file)
        {
            await using var source = batch.HasEnded()
                ? await farm.OpenBatchOutputAsync(batch.Id, stop)
                : await farm.OpenPartialBatchOutputAsync(batch.Id, stop);
            await using var target = File.Create(file);
            await source.CopyToAsync(target, stop);
        }
    }

    private static bool IsZip(string path) => path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);

    /// <summary>The format only tells it whether the path is that of a file or of a folder.</summary>
    private static LocalOutput OutputAt(string path) =>
        new(path, IsZip(path) ? OutputFormat.Mp4 : OutputFormat.Png, isWholeStory: false);
}
