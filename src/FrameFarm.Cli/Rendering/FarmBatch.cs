using System.Net;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;
using FrameFarm.Stories.Batches;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Cli.Rendering;

/// <summary>
/// Gives a command's rows to a farm as one batch, and fetches their outputs. A row's output is taken only if
/// the farm made the same bundle of it as this machine, which has its own fonts, files and network.
/// </summary>
internal sealed class FarmBatch(HttpFarmClient farm, BatchPacker packer, BatchPlan plan)
{
    private bool _hasMatched;
    private bool _isGivenUp;

    /// <summary>The batch is only submitted.</summary>
    public bool IsDetached { get; init; }

    /// <summary>Why the command's options rule out a batch, if they do.</summary>
    public string? Obstacle { get; init; }

    /// <summary>The batch as the farm took it, if it has.</summary>
    public BatchStatus? Submitted { get; private set; }

    /// <inheritdoc cref="BatchPacker.PackAsync" path="/param"/>
    /// <param name="renderAll">Renders every row, and asks <see cref="FetchAsync"/> first for each.</param>
    public async Task RunAsync(
        IReadOnlyList<Row> rows,
        IReadOnlyDictionary<int, string?> paths,
        Func<Task> renderAll,
        CancellationToken cancellation
    )
    {
        Submitted = await TrySubmitAsync(rows, paths, cancellation);
        if (Submitted is not { } batch)
        {
            await renderAll();
            return;
        }

        BatchFollowing.Announce(batch, IsDetached);
        if (!IsDetached)
        {
            await BatchFollowing.OwningAsync(farm, batch.Id, FollowAsync, cancellation);
        }

        async Task<BatchStatus?> FollowAsync()
        {
            await renderAll();
            try
            {
                // A script that looks at the batch next should find it ended.
                return await farm.WaitForBatchAsync(batch.Id, cancellation);
            }
            catch (FarmException error) when (error.Status == HttpStatusCode.NotFound)
            {
                // It has ended, and has been forgotten since.
                return null;
            }
        }
    }

    /// <summary>
    /// Gives a row's job once it has ended, with its output in place if it has succeeded. Gives null if the
    /// row must be sent as a bundle instead.
    /// </summary>
    public async Task<JobStatus?> FetchAsync(
        Row row,
        Bundle bundle,
        LocalOutput output,
        CancellationToken stop
    )
    {
        if (Submitted is not { } batch || _isGivenUp)
        {
            return null;
        }

        output.Validate(plan.Settings.CountFrames(bundle.Facts, plan.Shared.Limits));
        try
        {
            return await FollowRowAsync(batch, row, bundle, output, stop);
        }
        catch (FarmException error) when (error.Status is HttpStatusCode.NotFound or HttpStatusCode.Gone)
        {
            // The farm may run far ahead of this machine, and does not keep its results for ever.
            NoteOneRow($"the farm no longer has row {row.Number}");
            return null;
        }
    }

    private static void NoteOneRow(string reason) =>
        Messages.Note($"note: One row is sent as a job of its own, since {reason}.");

    private static void NoteRowByRow(string reason) =>
        Messages.Note($"note: Each row is sent as a job of its own, since {reason.TrimEnd('.')}.");

    private async Task<JobStatus?> FollowRowAsync(
        BatchStatus batch,
        Row row,
        Bundle bundle,
        LocalOutput output,
        CancellationToken stop
    )
    {
        var id = JobIds.OfRow(batch.Id, row.Number);
        var report = RemoteSite.TellingWhyItWaits(_ => { });
        var isChecked = false;
        JobStatus job = null!;
        await foreach (var status in farm.WatchAsync(id, stop))
        {
            job = status;
            report(job);

            // A row has frames once it is filled in.
            if (!isChecked && (job.FrameCount > 0 || job.State == JobState.Failed))
            {
                if (await farm.FindBundleOfAsync(id, stop) != bundle.TimelessHash)
                {
                    await PassOverAsync(batch, row, job, stop);
                    return null;
                }

                isChecked = _hasMatched = true;
            }
        }

        if (job.State == JobState.Succeeded)
        {
            await farm.DownloadAsync(job, output, stop);
        }

        return job;
    }

    /// <summary>What is wrong with the first row is likely to be wrong with them all.</summary>
    private async Task PassOverAsync(BatchStatus batch, Row row, JobStatus job, CancellationToken stop)
    {
        var reason =
            job.FrameCount == 0
                ? $"the farm cannot load row {row.Number}: {job.Error?.ReplaceLineEndings(" ").TrimEnd('.')}"
                : $"the farm does not have the same fonts or files for row {row.Number}";
        if (_hasMatched)
        {
            NoteOneRow(reason);
            await farm.CancelAsync(job.Id, stop);
            return;
        }

        _isGivenUp = true;
        await farm.CancelBatchAsync(batch.Id, stop);
        NoteRowByRow($"{reason}. Batch {batch.Id} is cancelled");
    }

    private async Task<BatchStatus?> TrySubmitAsync(
        IReadOnlyList<Row> rows,
        IReadOnlyDictionary<int, string?> paths,
        CancellationToken cancellation
    )
    {
        try
        {
            await CheckAsync(cancellation);
            return
                await packer.PackAsync(rows, paths, cancellation) is { } packed && MayBeSaved(packed, paths)
                ? await SubmitAsync(packed, cancellation)
                : null;
        }
        catch (NoFarmBatchException obstacle) when (!IsDetached)
        {
            NoteRowByRow(obstacle.Message);
            return null;
        }
        catch (NoFarmBatchException obstacle)
        {
            throw new BadRequestException(
                $"--detach: these rows cannot be left to the farm, since {obstacle.Message.TrimEnd('.')}. "
                    + "Without --detach, each is sent as a job of its own."
            );
        }
    }

    private async Task CheckAsync(CancellationToken cancellation)
    {
        if (Obstacle is not null)
        {
            throw new NoFarmBatchException(Obstacle);
        }

        // Any answer also lets the client wait out a restart during the upload.
        var nodes = await farm.ListNodesAsync(cancellation);
        if (
            packer.IsTrusted
            && !nodes.Any(node => node is { AllowsScripts: true, Versions.Browser: not null })
        )
        {
            throw new NoFarmBatchException("no node of the farm runs a trusted story's scripts");
        }
    }

    /// <summary>An output that cannot be written is reported with its row, before the farm does any work.</summary>
    private bool MayBeSaved(PackedBatch packed, IReadOnlyDictionary<int, string?> paths)
    {
        if (IsDetached || paths[packed.FirstRow.Number] is not { } path)
        {
            return true;
        }

        try
        {
            var frames = plan.Settings.CountFrames(packed.FirstFacts, plan.Shared.Limits);
            OutputPaths.OutputAt(path, plan.Settings).Validate(frames);
            return true;
        }
        catch (BadRequestException)
        {
            return false;
        }
    }

    private async Task<BatchStatus> SubmitAsync(PackedBatch packed, CancellationToken cancellation)
    {
        try
        {
            return await farm.SubmitStoryBatchAsync(packed.Story, packed.Table, packed.Request, cancellation);
        }
        catch (FarmException error)
            when (error.Status is HttpStatusCode.NotFound or HttpStatusCode.MethodNotAllowed)
        {
            throw new NoFarmBatchException("the farm is too old to take a batch");
        }
        catch (Exception error)
            when (error
                    is BadRequestException
                        or FarmException
                        {
                            Status: HttpStatusCode.RequestEntityTooLarge or HttpStatusCode.UnprocessableEntity
                        }
            )
        {
            throw new NoFarmBatchException(
                $"the farm refuses the batch: {error.Message.ReplaceLineEndings(" ")}"
            );
        }
    }
}
