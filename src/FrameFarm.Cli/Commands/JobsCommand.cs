using System.CommandLine;
using FrameFarm.Cli.Rendering;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;

namespace FrameFarm.Cli.Commands;

internal sealed class JobsCommand : FarmCommand
{
    private readonly Option<string[]> _states = new("--state")
    {
        Description = "Only those that are queued, running, succeeded, failed or cancelled",
        HelpName = "state,state",
    };
    private readonly Option<string> _name = new("--name")
    {
        Description = "Only those with this in their name, in any case",
        HelpName = "text",
    };
    private readonly Option<string> _batch = new("--batch")
    {
        Description =
            $"Only the rows of this batch, or with \"{JobFilter.NoBatch}\" the jobs that are in none",
        HelpName = "id",
    };
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "Where to save it [default: named by the job]",
        HelpName = "path",
    };
    private readonly Argument<string> _id = new("id") { Description = "A job's id" };

    public JobsCommand()
        : base("jobs", "Work with a farm's jobs")
    {
        AddVerb(
            new("list", "List jobs, the newest first") { _states, _name, _batch, PageSize, After },
            ListAsync
        );
        AddJobVerb(new("show", "Show a job, with its warnings"), (call, id) =>
            call.Farm.GetAsync(id, call.Stop)
        );
        AddJobVerb(new("cancel", "Cancel a job"), (call, id) => call.Farm.CancelAsync(id, call.Stop));
        AddJobVerb(new("retry", "Queue a failed or cancelled job again"), (call, id) =>
            call.Farm.RetryAsync(id, call.Stop)
        );
        AddJobVerb(new("download", "Save a job's output") { _output }, DownloadAsync);
    }

    private static JobState ParseState(string text) =>
        text.All(char.IsAsciiLetter) && Enum.TryParse<JobState>(text, ignoreCase: true, out var state)
            ? state
            : throw new BadRequestException(
                $"--state: there is no \"{text}\". Use queued, running, succeeded, failed or cancelled."
            );

    /// <summary>Jobs may share a name, so the id is added where that is taken.</summary>
    private static string UsualPathOf(JobStatus job)
    {
        var stem = job.OutputStem();
        var ending = job.Format.IsSequence ? "/" : job.Format.Extension;
        var isTaken = stem != job.Id && Path.Exists(stem + ending.TrimEnd('/'));
        return isTaken ? $"{stem}-{job.Id}{ending}" : stem + ending;
    }

    private void AddJobVerb(Command verb, Func<FarmCall, string, Task<JobStatus>> run)
    {
        verb.Add(_id);
        AddVerb(verb, async call =>
        {
            var job = await run(call, call.Parsed.GetRequiredValue(_id));
            call.Print(job, FarmJson.Default.JobStatus, FarmLines.Whole(job));
        });
    }

    private async Task ListAsync(FarmCall call)
    {
        var parsed = call.Parsed;
        var states = (parsed.GetValue(_states) ?? []).SelectMany(list =>
            list.Split(',', StringSplitOptions.TrimEntries)
        );
        var filter = new JobFilter
        {
            States = [.. states.Select(ParseState)],
            Name = parsed.GetValue(_name),
            Batch = parsed.GetValue(_batch),
        };
        var page = await call.Farm.FindJobsAsync(
            filter,
            parsed.GetValue(PageSize),
            parsed.GetValue(After),
            call.Stop
        );
        call.Print(page, FarmJson.Default.JobPage, page.Jobs.Select(FarmLines.Brief));

        var isFiltered = filter is not { States: [], Name: null, Batch: null };
        if (page.Total > 0)
        {
            call.Note($"{page.Jobs.Length} of {Messages.Count((int)page.Total, "job")}.");
        }
        else if (page.Jobs is [])
        {
            call.Note(isFiltered ? "There are no such jobs." : "There are no jobs.");
        }
        else if (isFiltered)
        {
            // A farm that can search gives a total.
            Messages.Warning("This farm is too old to search, so these are all of its jobs.");
        }

        if (page.Next is not null)
        {
            call.Note($"For older jobs, add --after {page.Next}.");
        }
    }

    private async Task<JobStatus> DownloadAsync(FarmCall call, string id)
    {
        var job = await call.Farm.GetAsync(id, call.Stop);
        var usual = UsualPathOf(job);
        var path = call.Parsed.GetValue(_output) ?? usual;
        var codec = job.Format.IsSequence ? job.Format.Extension[1..] : job.Format.Name;
        if (OutputPaths.FormatOf(path, codec) != job.Format)
        {
            throw new BadRequestException(
                $"{path} does not suit the job's format. Give a name such as {usual}"
            );
        }

        var output = new LocalOutput(path, job.Format, isWholeStory: false)
        {
            IsStill = OutputPaths.IsStill(path),
        };
        output.Validate(job.FrameCount);
        await call.Farm.DownloadAsync(job, output, call.Stop);
        Messages.Note($"Wrote {path}.");
        return job;
    }
}
