using System.ComponentModel;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;
using FrameFarm.Server.Links;
using FrameFarm.Server.Requests;
using Microsoft.AspNetCore.Http.HttpResults;

namespace FrameFarm.Server.Api;

internal static class BatchEndpoints
{
    private const string Zip = "application/zip";

    public static void MapBatches(this RouteGroupBuilder batches)
    {
        batches
            .MapPost("", SubmitAsync)
            .Named("submitBatch", "Queue a job for each row of a table, with a story that is not kept")
            .Takes([Descriptions.FormWith("story", "rows")])
            .ProducesProblem(StatusCodes.Status422UnprocessableEntity)
            .OpenToTeams();
        batches.MapGet("", ListAsync).Named("listBatches", "List batches, the newest first").OpenToTeams();

        var batch = batches
            .MapGroup("/{id}")
            .ForOwnerOfBatch()
            .ProducesProblem(StatusCodes.Status404NotFound);
        batch.MapGet("", GetAsync).Named("getBatch", "Count a batch's rows, and list those that failed");
        batch.MapDelete("", CancelAsync).Named("cancelBatch", "Cancel the rows that have not ended");
        batch.MapPost("/retry", RetryAsync).Named("retryBatch", "Queue the failed and cancelled rows again");
        batch
            .MapGet("/output", DownloadAsync)
            .Named("getBatchOutput", "Download a zip with the output of each row that has succeeded")
            .Produces<Stream>(StatusCodes.Status200OK, Zip)
            .ProducesProblem(StatusCodes.Status409Conflict);
        batch.MapMethods("/output", [HttpMethods.Head], DownloadAsync).ExcludeFromDescription();
        batch
            .MapPost("/link", LinkAsync)
            .Named("createBatchLink", "Make a link to the zip that needs no key");
    }

    public static Accepted<BatchStatus> Accepted(BatchStatus batch, HttpRequest request) =>
        TypedResults.Accepted(
            $"/api/batches/{batch.Id}",
            batch with
            {
                Team = Caller.Of(request.HttpContext).Team,
            }
        );

    private static async Task<Accepted<BatchStatus>> SubmitAsync(
        [AsParameters] BatchQuery query,
        HttpRequest request,
        TemplateIntake intake
    ) => Accepted(await intake.SubmitBatchAsync(query, request), request);

    private static Task<BatchPage> ListAsync(
        [AsParameters] PageQuery page,
        [Description("A state that one of its rows is in; or several, with commas")] string? state,
        [Description("Text that the batch's name has in it, in any case")] string? name,
        [Description(Caller.OfTeamOption)] string? team,
        Caller caller,
        OrleansTemplateClient farm,
        CancellationToken aborted
    )
    {
        var filter = new JobFilter
        {
            States = JobEndpoints.ParseStates(state),
            Name = string.IsNullOrEmpty(name) ? null : name,
            Team = caller.Narrow(team),
        };
        return farm.ListBatchesAsync(filter, page.Size, page.After, aborted);
    }

    private static Task<BatchStatus> GetAsync(
        string id,
        OrleansTemplateClient farm,
        CancellationToken aborted
    ) => farm.GetBatchAsync(id, aborted);

    private static Task<BatchStatus> CancelAsync(
        string id,
        OrleansTemplateClient farm,
        CancellationToken aborted
    ) => farm.CancelBatchAsync(id, aborted);

    private static Task<BatchStatus> RetryAsync(
        string id,
        OrleansTemplateClient farm,
        CancellationToken aborted
    ) => farm.RetryBatchAsync(id, aborted);

    private static async Task<FileStreamHttpResult> DownloadAsync(
        string id,
        [Description("Give the results so far of a batch that has not ended")] bool? partial,
        OrleansTemplateClient farm,
        CancellationToken aborted
    )
    {
        var batch = await farm.GetBatchAsync(id, aborted);
        var zip = await farm.OpenBatchOutputAsync(id, partial ?? false, aborted);
        return TypedResults.File(zip, Zip, $"{batch.OutputStem()}.zip");
    }

    private static async Task<OutputLink> LinkAsync(
        string id,
        [AsParameters] LinkQuery query,
        HttpRequest request,
        OrleansTemplateClient farm,
        SignedLinks links
    )
    {
        var batch = await farm.GetBatchAsync(id, request.HttpContext.RequestAborted);
        return await links.ToBatchAsync(batch.Id, query.LifetimeIn(request), SignedLinks.OriginOf(request));
    }
}
