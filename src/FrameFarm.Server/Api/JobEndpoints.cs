using System.ComponentModel;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Server.Links;
using FrameFarm.Server.Requests;
using FrameFarm.Server.Webhooks;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Net.Http.Headers;

namespace FrameFarm.Server.Api;

internal static class JobEndpoints
{
    public static void MapJobs(this RouteGroupBuilder jobs)
    {
        jobs.MapPost("", SubmitAsync)
            .Named(
                "submitJob",
                "Queue a story, a zip of its folder, a bundle, or a bundle whose parts are uploaded"
            )
            .Takes(Descriptions.BodiesOf(BodyKinds.Stories, Descriptions.Story), isRequired: false)
            .ProducesProblem(StatusCodes.Status422UnprocessableEntity)
            .OpenToTeams();
        jobs.MapGet("", ListAsync).Named("listJobs", "List or search jobs, the newest first").OpenToTeams();

        var job = jobs.MapGroup("/{id}").ForOwnerOfJob().ProducesProblem(StatusCodes.Status404NotFound);
        job.MapGet("", GetAsync).Named("getJob", "Show a job");
        job.MapGet("/details", GetDetailsAsync)
            .Named("getJobDetails", "Show a job with its size, its warnings and each of its ranges");
        job.MapGet("/thumbnail", GetThumbnailAsync)
            .Named("getJobThumbnail", "Show a job's middle frame, small")
            .Produces<Stream>(StatusCodes.Status200OK, "image/png");
        job.MapDelete("", CancelAsync).Named("cancelJob", "Cancel a job");
        job.MapPost("/retry", RetryAsync).Named("retryJob", "Queue a failed or cancelled job again");
        job.MapGet("/events", WatchAsync)
            .Named("watchJob", "Follow a job as server-sent events until it ends");
        job.MapGet("/output", DownloadAsync)
            .Named(
                "getJobOutput",
                "Download the file, or the zip of a sequence's frames; takes range requests"
            )
            .Produces<Stream>(
                StatusCodes.Status200OK,
                Descriptions.OutputTypes[0],
                Descriptions.OutputTypes[1..]
            )
            .ProducesProblem(StatusCodes.Status409Conflict);
        job.MapMethods("/output", [HttpMethods.Head], DownloadAsync).ExcludeFromDescription();
        job.MapPost("/link", LinkAsync).Named("createJobLink", "Make a link to the output that needs no key");
    }

    public static Accepted<JobStatus> Accepted(JobStatus job, HttpRequest request) =>
        TypedResults.Accepted(
            $"/api/jobs/{job.Id}",
            job with
            {
                Warnings = job.Warnings ?? [],
                Team = Caller.Of(request.HttpContext).Team,
            }
        );

    private static Task<JobPage> ListAsync(
        [AsParameters] PageQuery page,
        [Description("queued, running, succeeded, failed or cancelled; or several, with commas")]
            string? state,
        [Description("Text that the job's name has in it, in any case")] string? name,
        [Description("The id of the job's batch, or none")] string? batch,
        [Description(Caller.OfTeamOption)] string? team,
        Caller caller,
        OrleansFarmClient farm,
        CancellationToken aborted
    )
    {
        var filter = new JobFilter
        {
            States = ParseStates(state),
            Name = string.IsNullOrEmpty(name) ? null : name,
            Batch = string.IsNullOrEmpty(batch) ? null : batch,
            Team = caller.Narrow(team),
        };
        return farm.ListAsync(filter, page.Size, page.After, aborted);
    }

    /// <param name="list">States with commas between them.</param>
    public static List<JobState>? ParseStates(string? list) =>
        list
            ?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(ParseState)
            .ToList();

    private static JobState ParseState(string text) =>
        text.All(char.IsAsciiLetter) && Enum.TryParse<JobState>(text, ignoreCase: true, out var state)
            ? state
            : throw new BadRequestException(
                $"state: there is no \"{text}\". Use queued, running, succeeded, failed or cancelled."
            );

    private static async Task<OutputLink> LinkAsync(
        string id,
        [AsParameters] LinkQuery query,
        HttpRequest request,
        OrleansFarmClient farm,
        SignedLinks links
    )
    {
        var job = await farm.GetAsync(id, request.HttpContext.RequestAborted);
        return await links.ToJobAsync(job.Id, query.LifetimeIn(request), SignedLinks.OriginOf(request));
    }

    private static Task<JobStatus> GetAsync(string id, OrleansFarmClient farm, CancellationToken aborted) =>
        farm.GetAsync(id, aborted);

    private static async Task<JobDetails> GetDetailsAsync(
        string id,
        HttpContext context,
        OrleansFarmClient farm
    )
    {
        var details = await farm.GetDetailsAsync(id, context.RequestAborted);
        return Caller.Of(context).Team is null ? details : Isolation.WithoutNodes(details);
    }

    private static async Task<FileContentHttpResult> GetThumbnailAsync(
        string id,
        Thumbnails thumbnails,
        CancellationToken aborted
    ) => TypedResults.Bytes(await thumbnails.GetAsync(id, aborted), "image/png");

    private static Task<JobStatus> CancelAsync(
        string id,
        OrleansFarmClient farm,
        CancellationToken aborted
    ) => farm.CancelAsync(id, aborted);

    private static Task<JobStatus> RetryAsync(string id, OrleansFarmClient farm, CancellationToken aborted) =>
        farm.RetryAsync(id, aborted);

    private static async Task<Accepted<JobStatus>> SubmitAsync(
        [AsParameters] JobQuery query,
        HttpRequest request,
        StoryIntake intake,
        WebhookSender webhooks
    )
    {
        webhooks.Check(query.Webhook);
        return Accepted(await intake.SubmitAsync(request, query), request);
    }

    private static async Task<ServerSentEventsResult<JobStatus>> WatchAsync(
        string id,
        OrleansFarmClient farm,
        IHostApplicationLifetime lifetime,
        HttpContext context
    )
    {
        // An unknown job is refused while there is still a status line to say so in.
        await farm.GetAsync(id, context.RequestAborted);

        // A server that is stopping would otherwise wait for every watched job to end.
        context.Response.RegisterForDispose(lifetime.ApplicationStopping.Register(context.Abort));
        return TypedResults.ServerSentEvents(farm.WatchAsync(id, context.RequestAborted));
    }

    private static async Task<FileStreamHttpResult> DownloadAsync(
        string id,
        OrleansFarmClient farm,
        CancellationToken aborted
    )
    {
        var job = await farm.GetAsync(id, aborted);
        var tag = new EntityTagHeaderValue($"\"{id}-{job.FinishedAt?.UtcTicks:x}\"");
        var output = await farm.OpenOutputAsync(id, aborted);
        return TypedResults.File(
            output,
            job.Format.MediaType,
            job.OutputName(),
            job.FinishedAt,
            tag,
            enableRangeProcessing: true
        );
    }
}
