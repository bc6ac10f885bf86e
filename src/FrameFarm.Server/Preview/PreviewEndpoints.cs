using System.Text.Json.Nodes;
using FrameFarm.Farm;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Server.Api;
using FrameFarm.Server.Configuration;
using FrameFarm.Server.Requests;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace FrameFarm.Server.Preview;

/// <summary>
/// No route names a file: all that leaves is frames of a story that cannot see out of its folder.
/// </summary>
internal static class PreviewEndpoints
{
    public static IServiceCollection AddPreview(this IServiceCollection services, PreviewSettings settings) =>
        services
            .AddSingleton(settings)
            .AddSingleton<LiveStory>()
            .AddHostedService(provider => provider.GetRequiredService<LiveStory>());

    public static void MapPreview(this RouteGroupBuilder preview)
    {
        preview
            .MapGet("", FollowAsync)
            .Named("getPreview", "Describe the story; with a revision as \"after\", wait for the next");
        preview
            .MapGet("/frames/{frame:int}", PaintAsync)
            .Named("getPreviewFrame", "Paint a frame of the last good story")
            .Produces<Stream>(StatusCodes.Status200OK, "image/png");
        preview
            .MapPut("/variables", SetVariables)
            .Named("setPreviewVariables", "Set variables, in place of all that were set before");
        preview.MapPost("/jobs", RenderAsync).Named("submitPreviewJob", "Queue the story as it is now");
    }

    private static Task<PreviewState> FollowAsync(
        string? after,
        LiveStory story,
        IHostApplicationLifetime lifetime,
        HttpContext context
    )
    {
        context.Response.RegisterForDispose(lifetime.ApplicationStopping.Register(context.Abort));
        return story.StateAfterAsync(after, context.RequestAborted);
    }

    private static async Task<FileContentHttpResult> PaintAsync(
        int frame,
        double? scale,
        LiveStory story,
        CancellationToken aborted
    )
    {
        if (scale is not (null or (> 0 and <= 1)))
        {
            throw new BadRequestException($"scale: {scale} is not above 0 and at most 1.");
        }

        return TypedResults.Bytes(await story.PaintAsync(frame, scale ?? 1, aborted), "image/png");
    }

    private static NoContent SetVariables([FromBody] JsonObject variables, LiveStory story)
    {
        story.SetVariables(variables);
        return TypedResults.NoContent();
    }

    private static async Task<Accepted<JobStatus>> RenderAsync(
        [AsParameters] JobQuery query,
        HttpRequest request,
        LiveStory story,
        FarmOptions options,
        OrleansFarmClient farm,
        CancellationToken aborted
    )
    {
        var asked = query.ToRequest(request, options.Engine, isBundled: true);
        if (query.Bundle is not null || query.Webhook is not null)
        {
            throw new BadRequestException(
                "A job of the preview takes no bundle and no webhook. Post those to /api/jobs."
            );
        }

        var (bundle, state) = await story.CurrentAsync(aborted);
        string[] warnings = [.. state.Warnings.Select(warning => warning.ToString())];
        asked = asked with { Name = asked.Name ?? state.Name, Warnings = warnings };
        var job = await farm.SubmitAsync(bundle, asked, aborted);
        return TypedResults.Accepted($"/api/jobs/{job.Id}", job);
    }
}
