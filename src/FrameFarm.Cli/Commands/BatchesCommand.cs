using System.CommandLine;
using FrameFarm.Cli.Rendering;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Cli.Commands;

internal sealed class BatchesCommand : FarmCommand
{
    private readonly Argument<string> _id = new("id") { Description = "A batch's id" };
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "A .zip file or a folder [default: a zip with the batch's name]",
        HelpName = "path",
    };
    private readonly Option<bool> _partial = new("--partial")
    {
        Description = "Do not wait; save the rows that have succeeded so far",
    };

    public BatchesCommand()
        : base("batches", "Work with a farm's batches")
    {
        AddVerb(new("list", "List batches, the newest first") { PageSize, After }, ListAsync);
        AddBatchVerb(new("show", "Count a batch's rows, and list those that failed"), (call, id) =>
            call.Farm.GetBatchAsync(id, call.Stop)
        );
        AddBatchVerb(new("cancel", "Cancel the rows that have not ended"), (call, id) =>
            call.Farm.CancelBatchAsync(id, call.Stop)
        );
        AddBatchVerb(new("retry", "Queue the failed and cancelled rows again"), (call, id) =>
            call.Farm.RetryBatchAsync(id, call.Stop)
        );
        AddVerbWithStatus(
            new("download", "Wait for a batch to end, and save its outputs") { _id, _output, _partial },
            DownloadAsync
        );
    }

    private void AddBatchVerb(Command verb, Func<FarmCall, string, Task<BatchStatus>> run)
    {
        verb.Add(_id);
        AddVerb(verb, async call =>
        {
            var batch = await run(call, call.Parsed.GetRequiredValue(_id));
            call.Print(batch, FarmJson.Default.BatchStatus, FarmLines.Whole(batch));
        });
    }

    private async Task ListAsync(FarmCall call)
    {
        var parsed = call.Parsed;
        var page = await call.Farm.ListBatchesAsync(
            parsed.GetValue(PageSize),
            parsed.GetValue(After),
            call.Stop
        );
        call.Print(page, FarmJson.Default.BatchPage, page.Batches.Select(FarmLines.Brief));
        if (page.Next is not null)
        {
            call.Note($"For older batches, add --after {page.Next}.");
        }
        else if (page.Batches is [])
        {
            call.Note("There are no batches.");
        }
    }

    /// <summary>Many batches have one name, and the download of one must not replace that of another.</summary>
    private static string UsualPathOf(BatchStatus batch)
    {
        var stem = batch.OutputStem();
        var isTaken = !stem.EndsWith(batch.Id, StringComparison.Ordinal) && Path.Exists($"{stem}.zip");
        return isTaken ? $"{stem}-{batch.Id}.zip" : $"{stem}.zip";
    }

    private async Task<int> DownloadAsync(FarmCall call)
    {
        var batch = await call.Farm.GetBatchAsync(call.Parsed.GetRequiredValue(_id), call.Stop);
        var path = call.Parsed.GetValue(_output) ?? UsualPathOf(batch);
        BatchFollowing.Validate(path);
        var isPartial = call.Parsed.GetValue(_partial);
        if (!isPartial)
        {
            batch = await BatchFollowing.WaitAsync(call.Farm, batch.Id, call.Stop);
        }

        FarmLines.Failures(batch).ToList().ForEach(Messages.Error);
        await BatchFollowing.SaveAsync(call.Farm, batch, path, call.Stop);
        call.Print(batch, FarmJson.Default.BatchStatus, []);
        return isPartial ? ExitStatus.Done : ExitStatus.Of(batch);
    }
}
