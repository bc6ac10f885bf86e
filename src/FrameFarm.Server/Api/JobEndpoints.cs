using FrameFarm.Farm;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Server.Webhooks;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Net.Http.Headers;
using Microsoft.OpenApi;

namespace FrameFarm.Server.Api;

internal static class JobEndpoints
{
    public static void MapJobs(this RouteGroupBuilder jobs)
    {
        jobs.MapPost("", SubmitAsync)
            .WithSummary("Queue a story, a zipped bundle, or a bundle whose parts are uploaded")
            .AddOpenApiOperationTransformer((operation, _, _) => DescribeBody(operation));
        jobs.MapGet("", ListAsync)
            .WithSummary(
                "List jobs, the newest first; give a page's \"next\" as \"after\" to get the page that follows"
            );

        var job = jobs.MapGroup("/{id}").ProducesProblem(StatusCodes.Status404NotFound);
        job.MapGet("", GetAsync).WithSummary("Show a job");
        job.MapGet("/details", GetDetailsAsync)
            .WithSummary("Show a job with its size, its warnings and each of its ranges");
        job.MapGet("/thumbnail", GetThumbnailAsync)
            .WithSummary("Show a job's middle frame, small")
            .Produces<Stream>(StatusCodes.Status200OK, "image/png");
        job.MapDelete("", CancelAsync).WithSummary("Cancel a job");
        job.MapPost("/retry", RetryAsync).WithSummary("Queue a failed or cancelled job again");
        job.MapGet("/events", WatchAsync).WithSummary("Follow a job as server-sent events until it ends");
        job.MapGet("/output", DownloadAsync)
            .WithSummary("Download the file, or the zip of a sequence's frames; takes range requests")
            .Produces<Stream>(StatusCodes.Status200OK, "video/mp4", "application/zip")
            .ProducesProblem(StatusCodes.Status409Conflict);
    }

    /// <summary>The body is read by hand, so OpenAPI cannot tell its types from a parameter.</summary>
    private static Task DescribeBody(OpenApiOperation operation)
    {
        var content = StoryIntake.MediaTypes.ToDictionary(type => type, _ => new OpenApiMediaType());
        operation.RequestBody = new OpenApiRequestBody { Content = content };
        return Task.CompletedTask;
    }

    private static Task<JobPage> ListAsync(
        OrleansFarmClient farm,
        int? limit,
        long? after,
        CancellationToken aborted
    ) => farm.ListAsync(limit ?? JobPage.UsualSize, after, aborted);

    private static Task<JobStatus> GetAsync(string id, OrleansFarmClient farm, CancellationToken aborted) =>
        farm.GetAsync(id, aborted);

    private static Task<JobDetails> GetDetailsAsync(
        string id,
        OrleansFarmClient farm,
        CancellationToken aborted
    ) => farm.GetDetailsAsync(id, aborted);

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
        WebhookSender webhooks,
        FarmOptions options,
        OrleansFarmClient farm
    )
    {
        var asked = query.ToRequest(request.Query, options.Engine);
        if (asked.Webhook is { } url)
        {
            webhooks.Check(url);
        }

        var (bundle, warnings) = await intake.ReadAsync(request, query);
        if (query.Strict is true && warnings.Length > 0)
        {
            throw new BadRequestException(
                $"The story has warnings, and strict allows none.\n{string.Join('\n', warnings)}"
            );
        }

        asked = asked with { Warnings = warnings };
        var job = await farm.SubmitAsync(bundle, asked, request.HttpContext.RequestAborted);
        return TypedResults.Accepted($"/api/jobs/{job.Id}", job with { Warnings = warnings });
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
