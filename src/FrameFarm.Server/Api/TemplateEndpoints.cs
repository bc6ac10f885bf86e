using System.ComponentModel;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;
using FrameFarm.Server.Requests;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using static FrameFarm.Server.Api.Descriptions;

namespace FrameFarm.Server.Api;

internal static class TemplateEndpoints
{
    public static void MapTemplates(this RouteGroupBuilder templates)
    {
        // Each team has names of its own, so no name leads to another's template.
        templates.OpenToTeams();
        templates.MapGet("", ListAsync).Named("listTemplates", "List the latest version of each template");
        templates
            .MapPut("/{name}", PutAsync)
            .Named("putTemplate", "Store a story, or a zip of its folder, as a template's next version")
            .Takes(BodiesOf(BodyKinds.Templates, Story));

        var template = templates.MapGroup("/{name}").ProducesProblem(StatusCodes.Status404NotFound);
        template.MapGet("", GetAsync).Named("getTemplate", "Show a template with its variables");
        template.MapDelete("", DeleteAsync).Named("deleteTemplate", "Remove all of a template's versions");
        template
            .MapPost("/jobs", SubmitJobAsync)
            .Named("submitTemplateJob", "Queue a job with these values, and with its own files")
            .Takes([(BodyKinds.Json, ObjectOf(("vars", Values))), FormWith()], isRequired: false)
            .ProducesProblem(StatusCodes.Status422UnprocessableEntity);
        template
            .MapPost("/batches", SubmitBatchAsync)
            .Named("submitTemplateBatch", "Queue a job for each row of a table")
            .Takes([.. BodiesOf(BodyKinds.Tables, ListOf(Values)), FormWith("rows")])
            .ProducesProblem(StatusCodes.Status422UnprocessableEntity);
    }

    private static async Task<TemplateList> ListAsync(
        [Description(Caller.OfTeamOption)] string? team,
        Caller caller,
        OrleansTemplateClient farm,
        CancellationToken aborted
    ) => new(await farm.ListTemplatesAsync(caller.Narrow(team), aborted));

    private static async Task<Results<Created<StoredTemplate>, Ok<StoredTemplate>>> PutAsync(
        [FromRoute(Name = "name")] string template,
        [Description(QueryNames.OfStoryInZip)] string? story,
        HttpRequest request,
        TemplateIntake intake
    )
    {
        var stored = await intake.PutAsync(template, story, request);
        return stored.Version == 1
            ? TypedResults.Created($"/api/templates/{Uri.EscapeDataString(stored.Name)}", stored)
            : TypedResults.Ok(stored);
    }

    private static Task<StoredTemplate> GetAsync(
        [FromRoute(Name = "name")] string template,
        [Description("By default its latest")] int? version,
        [Description(Caller.OfTeamOption)] string? team,
        Caller caller,
        OrleansTemplateClient farm,
        CancellationToken aborted
    ) => farm.GetTemplateAsync(caller.Narrow(team), template, version, aborted);

    private static async Task<NoContent> DeleteAsync(
        [FromRoute(Name = "name")] string template,
        [Description(Caller.OfTeamOption)] string? team,
        Caller caller,
        HttpRequest request,
        OrleansTemplateClient farm
    )
    {
        // Whoever names a version does not mean them all.
        if (request.Query.Keys.Any(option => option != "team"))
        {
            throw new BadRequestException("A template is removed with all its versions. Give no options.");
        }

        await farm.DeleteTemplateAsync(caller.Narrow(team), template, request.HttpContext.RequestAborted);
        return TypedResults.NoContent();
    }

    private static async Task<Accepted<JobStatus>> SubmitJobAsync(
        [FromRoute(Name = "name")] string template,
        [AsParameters] TemplateQuery query,
        HttpRequest request,
        TemplateIntake intake
    ) => JobEndpoints.Accepted(await intake.SubmitJobAsync(template, query, request), request);

    private static async Task<Accepted<BatchStatus>> SubmitBatchAsync(
        [FromRoute(Name = "name")] string template,
        [AsParameters] TemplateQuery query,
        HttpRequest request,
        TemplateIntake intake
    ) => BatchEndpoints.Accepted(await intake.SubmitBatchAsync(template, query, request), request);
}
