using System.CommandLine;
using System.Text.Json;
using FrameFarm.Cli.Configuration;
using FrameFarm.Cli.Rendering;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;

namespace FrameFarm.Cli.Commands;

internal sealed class JobsCommand : Command
{
    private readonly Option<string> _farm = new("--farm")
    {
        Description = $"The farm's server [default: FRAMEFARM_FARM, or {ServeCommand.DefaultUrl}]",
        HelpName = "url",
        Recursive = true,
    };

    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print JSON, as the API gives it",
        Recursive = true,
    };
    private readonly Option<int> _limit = new("--limit")
    {
        Description = "How many jobs",
        DefaultValueFactory = _ => JobPage.UsualSize,
    };
    private readonly Option<long?> _after = new("--after")
    {
        Description = "Go on from where a list ended",
        HelpName = "cursor",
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
        Add(_farm);
        Add(_json);
        AddVerb(new("list", "List jobs, the newest first") { _limit, _after }, ListAsync);
        AddJobVerb(new("show", "Show a job"), (farm, id, _, stop) => farm.GetAsync(id, stop));
        AddJobVerb(new("cancel", "Cancel a job"), (farm, id, _, stop) => farm.CancelAsync(id, stop));
        AddJobVerb(new("retry", "Queue a failed or cancelled job again"), (farm, id, _, stop) =>
            farm.RetryAsync(id, stop)
        );
        AddJobVerb(new("download", "Save a job's output") { _output }, DownloadAsync);
    }

    private static string Describe(JobStatus job)
    {
        var when = $"{job.SubmittedAt.LocalDateTime:yyyy-MM-dd HH:mm:ss}";
        var what = $"{job.Id}  {when}  {job.State, -9}  {job.Format}  ".ToLowerInvariant();
        return what
            + Messages
                .Printable($"{job.FramesDone}/{job.FrameCount}  {job.Error ?? job.WaitReason}")
                .TrimEnd();
    }

    private void AddVerb(Command verb, Func<IFarmClient, ParseResult, CancellationToken, Task> run)
    {
        Add(verb);
        verb.SetAction(
            async (parsed, stop) =>
            {
                using var farm = new HttpFarmClient(
                    parsed.Setting(_farm) ?? ServeCommand.DefaultUrl,
                    Settings.ApiKey
                );
                await run(farm, parsed, stop);
            }
        );
    }

    private void AddJobVerb(
        Command verb,
        Func<IFarmClient, string, ParseResult, CancellationToken, Task<JobStatus>> run
    )
    {
        verb.Add(_id);
        AddVerb(verb, async (farm, parsed, stop) =>
        {
            var job = await run(farm, parsed.GetRequiredValue(_id), parsed, stop);
            Console.WriteLine(
                parsed.GetValue(_json)
                    ? JsonSerializer.Serialize(job, FarmJson.Default.JobStatus)
                    : Describe(job)
            );
        });
    }

    private async Task ListAsync(IFarmClient farm, ParseResult parsed, CancellationToken stop)
    {
        var page = await farm.ListAsync(parsed.GetValue(_limit), parsed.GetValue(_after), stop);
        if (parsed.GetValue(_json))
        {
            Console.WriteLine(JsonSerializer.Serialize(page, FarmJson.Default.JobPage));
            return;
        }

        foreach (var job in page.Jobs)
        {
            Console.WriteLine(Describe(job));
        }

        if (page.Next is not null)
        {
            Messages.Note($"For older jobs, add --after {page.Next}.");
        }
        else if (page.Jobs is [])
        {
            Messages.Note("There are no jobs.");
        }
    }

    private async Task<JobStatus> DownloadAsync(
        IFarmClient farm,
        string id,
        ParseResult parsed,
        CancellationToken stop
    )
    {
        var job = await farm.GetAsync(id, stop);
        var usual = job.Format.IsSequence ? $"{id}/" : $"{id}{job.Format.Extension}";
        var path = parsed.GetValue(_output) ?? usual;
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
        await farm.DownloadAsync(job, output, stop);
        Messages.Note($"Wrote {path}.");
        return job;
    }
}
