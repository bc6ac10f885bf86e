using System.CommandLine;
using FrameFarm.Cli.Options;
using FrameFarm.Cli.Rendering;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;
using FrameFarm.Stories;
using FrameFarm.Stories.Batches;

namespace FrameFarm.Cli.Commands;

/// <summary>Makes a job or a batch of a template and, if there is an output, waits for it and saves it.</summary>
internal sealed class TemplateRenderCommand : Command
{
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description =
            "Wait, and save the result here. With --data: a .zip, a folder, or a pattern such as "
            + "out/{{name}}.mp4 [default: only submit, and print the id]",
        HelpName = "path",
    };
    private readonly Option<string> _data = new("--data")
    {
        Description = "Make a batch, with a job for each row of xlsx, CSV or JSON",
        HelpName = "file",
    };
    private readonly Argument<string> _template;
    private readonly Option<int?> _version;
    private readonly TemplateOptions _options;

    public TemplateRenderCommand(Argument<string> template, Option<int?> version)
        : base("render", "Render a template with these values, or once for each row of a table")
    {
        _template = template;
        _version = version;
        Add(template);
        this.AddAll(_output, _data, version);
        _options = new TemplateOptions(this);
    }

    public Task<int> RunAsync(FarmCall call) =>
        call.Parsed.GetValue(_data) is { } table ? RenderBatchAsync(call, table) : RenderJobAsync(call);

    /// <summary>Splits <c>out/{{name}}.mp4</c> into a folder and the pattern by which the farm names rows.</summary>
    private static (string Folder, string Names) Split(string pattern)
    {
        var trimmed = pattern.TrimEnd('/', '\\');
        var start = trimmed.LastIndexOfAny(['/', '\\']) + 1;
        var folder = trimmed[..start].Replace('\\', '/');
        return folder.Contains("{{", StringComparison.Ordinal)
            ? throw new BadRequestException(
                $"{pattern}: a farm names only the files. Keep the placeholders to the last part of the path."
            )
            : (folder == "" ? "./" : folder, trimmed[start..]);
    }

    private TemplateRequest RequestIn(ParseResult parsed, string? outputOfJob) =>
        _options.Read(parsed, outputOfJob) with
        {
            Version = parsed.GetValue(_version),
        };

    private async Task<int> RenderJobAsync(FarmCall call)
    {
        var path = call.Parsed.GetValue(_output);
        var request = RequestIn(call.Parsed, path);
        var output = path is null ? null : OutputPaths.OutputAt(path, request.Settings);
        output?.Validate(frameCount: 1);
        request = request with { Name = request.Name ?? Path.GetFileName(output?.Path) };

        var job = await call.Farm.SubmitJobAsync(call.Parsed.GetRequiredValue(_template), request, call.Stop);
        if (output is null)
        {
            Array.ForEach(job.Warnings ?? [], Messages.Warning);
            Messages.Note($"Submitted job {job.Id}. To fetch it: framefarm jobs download {job.Id}");
            call.Print(job, FarmJson.Default.JobStatus, [job.Id]);
            return ExitStatus.Done;
        }

        Messages.Note($"Submitted job {job.Id}.");
        job = await FinishAsync(call, job, output);
        Array.ForEach(job.Warnings ?? [], Messages.Warning);
        call.Print(job, FarmJson.Default.JobStatus, []);
        if (job.State != JobState.Succeeded)
        {
            return ExitStatus.Report(job);
        }

        call.Note($"Wrote {path}: {Messages.Count(job.FrameCount, "frame")}.");
        return ExitStatus.Done;
    }

    private static async Task<JobStatus> FinishAsync(FarmCall call, JobStatus job, LocalOutput output)
    {
        try
        {
            return await ProgressDisplay.ShowAsync(report =>
                call.Farm.FinishAsync(
                    job,
                    output,
                    RemoteSite.TellingWhyItWaits(status =>
                    {
                        // Only the farm can tell whether there are more frames than a still can hold.
                        if (output.IsStill && status.FrameCount > 1)
                        {
                            output.Validate(status.FrameCount);
                        }

                        report(status);
                    }),
                    call.Stop
                )
            );
        }
        catch (BadRequestException)
        {
            await call.Farm.CancelAsync(job.Id, call.Stop);
            throw;
        }
    }

    private async Task<int> RenderBatchAsync(FarmCall call, string table)
    {
        var path = call.Parsed.GetValue(_output);
        var isPattern = path?.Contains("{{", StringComparison.Ordinal) is true;
        var request = RequestIn(call.Parsed, isPattern ? path : null);
        if (isPattern)
        {
            (path, var names) = Split(path!);
            request = request.Name is null
                ? request with
                {
                    Name = names,
                }
                : throw new BadRequestException("The output's pattern names the rows. Leave out --name.");
        }

        if (path is not null)
        {
            BatchFollowing.Validate(path);
        }

        var template = call.Parsed.GetRequiredValue(_template);
        var batch = await call.Farm.SubmitBatchAsync(
            template,
            TemplateOptions.UploadOf(table),
            request,
            call.Stop
        );
        batch.Warnings.ToList().ForEach(Messages.Warning);
        BatchFollowing.Announce(batch, isLeaving: path is null);
        if (path is null)
        {
            call.Print(batch, FarmJson.Default.BatchStatus, [batch.Id]);
            return ExitStatus.Done;
        }

        var id = batch.Id;
        batch = await BatchFollowing.OwningAsync(
            call.Farm,
            id,
            () => BatchFollowing.WaitAsync(call.Farm, id, call.Stop),
            call.Stop
        );
        foreach (var failure in FarmLines.Failures(batch))
        {
            Messages.Error($"{table}: {failure}");
        }

        await ShowWarningsAsync(call, id, table);
        if (batch.Succeeded > 0)
        {
            await BatchFollowing.SaveAsync(call.Farm, batch, path, call.Stop);
        }

        call.Print(batch, FarmJson.Default.BatchStatus, []);
        return ExitStatus.Of(batch);
    }

    /// <summary>A row's warnings are on its job.</summary>
    private static async Task ShowWarningsAsync(FarmCall call, string batch, string table)
    {
        var filter = new JobFilter { Batch = batch, States = [JobState.Succeeded] };
        var warnings = new RowWarnings(table);
        long? after = null;
        do
        {
            var page = await call.Farm.FindJobsAsync(filter, JobPage.LargestSize, after, call.Stop);
            foreach (var job in page.Jobs)
            {
                warnings.Add(job.Row!.Value, (job.Warnings ?? []).Select(text => new Diagnostic("", text)));
            }

            after = page.Next;
        } while (after is not null);

        warnings.Lines().ForEach(Messages.Warning);
    }
}
