using System.Drawing;
using System.Text.Json.Nodes;
using FrameFarm.Farm;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Server.Api;
using FrameFarm.Server.Configuration;
using FrameFarm.Server.Requests;
using FrameFarm.Stories.Previews;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace FrameFarm.Server.Preview;

/// <summary>
/// No route names a file: all that leaves is made from a story that cannot see out of its folder.
/// </summary>
internal static class PreviewEndpoints
{
    private const string Bytes = "application/octet-stream";

    public static IServiceCollection AddPreview(this IServiceCollection services, PreviewSettings settings) =>
        services
            .AddSingleton(settings)
            .AddSingleton<LiveStory>()
            .AddSingleton<PreviewSound>()
            .AddSingleton<ElementPicker>()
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
            .MapGet("/frames/{frame:int}/elements", PickAsync)
            .Named("getPreviewElements", "List the elements at a point of a frame, from the top down");
        preview
            .MapGet("/sound/{piece:int}", MixAsync)
            .Named("getPreviewSound", "Mix four seconds of the sound, as 32-bit floats in stereo at 48 kHz")
            .Produces<Stream>(StatusCodes.Status200OK, Bytes);
        preview
            .MapGet("/waveforms/{key}", MeasureAsync)
            .Named("getPreviewWaveform", "Give a sound's peaks over the whole story, a byte for each")
            .Produces<Stream>(StatusCodes.Status200OK, Bytes);
        preview
            .MapPut("/view", ([FromBody] PreviewView view, LiveStory story) => story.SetView(view))
            .Named("setPreviewView", "Set the variables, the row and the size");
        preview
            .MapPost("/view/jobs", RenderViewAsync)
            .Named("submitPreviewView", "Queue the story with just these variables, this row and this size");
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

    private static Task<List<PickedElement>> PickAsync(
        int frame,
        double x,
        double y,
        LiveStory story,
        ElementPicker picker,
        CancellationToken aborted
    ) => picker.PickAsync(story.BundleWith(frame), frame, new PointF((float)x, (float)y), aborted);

    private static async Task<FileContentHttpResult> MixAsync(
        int piece,
        LiveStory story,
        PreviewSound sound,
        CancellationToken aborted
    ) => TypedResults.Bytes(await sound.MixAsync(story.Bundle, piece, aborted), Bytes);

    private static async Task<FileContentHttpResult> MeasureAsync(
        string key,
        LiveStory story,
        PreviewSound sound,
        CancellationToken aborted
    ) => TypedResults.Bytes(await sound.MeasureAsync(story.Bundle, key, aborted), Bytes);

    private static NoContent SetVariables([FromBody] JsonObject variables, LiveStory story)
    {
        story.SetVariables(variables);
        return TypedResults.NoContent();
    }

    private static Task<Accepted<JobStatus>> RenderAsync(
        [AsParameters] JobQuery query,
        HttpRequest request,
        LiveStory story,
        OrleansFarmClient farm,
        FarmOptions options
    ) => SubmitAsync(story.CurrentAsync, query, request, farm, options);

    private static Task<Accepted<JobStatus>> RenderViewAsync(
        [AsParameters] JobQuery query,
        [FromBody] PreviewView view,
        HttpRequest request,
        LiveStory story,
        OrleansFarmClient farm,
        FarmOptions options
    ) => SubmitAsync(aborted => story.WithViewAsync(view, aborted), query, request, farm, options);

    private static async Task<Accepted<JobStatus>> SubmitAsync(
        Func<CancellationToken, Task<PreviewReading>> read,
        JobQuery query,
        HttpRequest request,
        OrleansFarmClient farm,
        FarmOptions options
    )
    {
        var asked = query.ToRequest(request, options.Engine, isBundled: true);
        if (query.Bundle is not null || query.Webhook is not null)
        {
            throw new BadRequestException(
                "A job of the preview takes no bundle and no webhook. Post those to /api/jobs."
            );
        }

        var aborted = request.HttpContext.RequestAborted;
        var (state, bundle, _) = await read(aborted);
        string[] warnings = [.. state.Warnings.Select(warning => warning.ToString())];
        asked = asked with { Name = asked.Name ?? JobNameOf(state), Warnings = warnings };
        var job = await farm.SubmitAsync(bundle!, asked, aborted);
        return TypedResults.Accepted($"/api/jobs/{job.Id}", job);
    }

    /// <summary>As in advert-row-3-1080x1080. A file's extension would end up in the middle, so it goes.</summary>
    private static string JobNameOf(PreviewState state)
    {
        var row = state.Table is { } table ? $"-row-{table.Row}" : "";
        var size = state.Size is null ? "" : $"-{state.Size}";
        return row + size is "" ? state.Name : Path.GetFileNameWithoutExtension(state.Name) + row + size;
    }
}
