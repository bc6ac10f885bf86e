using System.Data.Common;
using System.Net;
using System.Text.Json.Serialization;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Server.Api;
using FrameFarm.Server.Configuration;
using FrameFarm.Server.Links;
using FrameFarm.Server.Preview;
using FrameFarm.Server.Requests;
using FrameFarm.Server.Webhooks;

namespace FrameFarm.Server;

/// <summary>Puts the routes, their services and their guards together.</summary>
internal static class FarmApi
{
    public static IServiceCollection AddFarmApi(this IServiceCollection services, ApiSettings settings) =>
        services
            .AddSingleton(settings)
            .AddSingleton<WebhookSender>()
            .AddSingleton<RequestLimits>()
            .AddSingleton<SignedLinks>()
            .AddSingleton<KeyTable>()
            .AddSingleton<TeamTable>()
            .AddSingleton<KeyRing>()
            .AddSingleton<TeamBlobs>()
            .AddSingleton<PartedUploads>()
            .AddSingleton<StoryIntake>()
            .AddSingleton<TemplateIntake>()
            .AddSingleton<Thumbnails>()
            .Configure<RouteHandlerOptions>(handlers => handlers.ThrowOnBadRequest = true)
            .ConfigureHttpJsonOptions(json =>
                json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict
            )
            .AddProblemDetails()
            .AddOpenApi(openApi => openApi.AddDocumentTransformer(Descriptions.DescribeAsync));

    public static void MapFarmApi(this WebApplication app, ApiSettings settings)
    {
        app.MapWebPage(settings);
        app.UseStatusCodePages();
        app.Use((context, next) => GuardAsync(context, next, settings, app.Logger));
        app.MapOpenApi("/openapi.json");

        var api = app.MapGroup("/api")
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .ProducesProblem(StatusCodes.Status401Unauthorized);
        api.MapGroup("/jobs").WithTags("Jobs").MapJobs();
        api.MapGroup("/templates").WithTags("Templates").MapTemplates();
        api.MapGroup("/batches").WithTags("Batches").MapBatches();
        api.MapGroup("/blobs").WithTags("Bundles").MapBlobs();
        api.MapGroup("").WithTags("Teams").MapTeams();
        if (settings.Preview is not null)
        {
            api.MapGroup("/preview").WithTags("Preview").MapPreview();
        }

        var farm = api.MapGroup("").WithTags("Farm");
        farm.MapGet("/nodes", ListNodesAsync)
            .Named("listNodes", "List the live nodes; for a team's key, only their kinds")
            .OpenToTeams();
        farm.MapGet("/queue", GetQueueAsync)
            .Named("getQueue", "Count the open jobs and their unfinished ranges");
    }

    private static async Task<NodeStatus[]> ListNodesAsync(
        Caller caller,
        OrleansFarmClient farm,
        CancellationToken aborted
    )
    {
        var nodes = await farm.ListNodesAsync(aborted);
        return caller.Team is null ? nodes : Isolation.KindsOf(nodes);
    }

    private static Task<QueueStatus> GetQueueAsync(OrleansFarmClient farm, CancellationToken aborted) =>
        farm.GetQueueAsync(aborted);

    /// <summary>Checks access before anything is read, and turns each failure into problem details.</summary>
    private static async Task GuardAsync(
        HttpContext context,
        RequestDelegate next,
        ApiSettings settings,
        ILogger log
    )
    {
        try
        {
            if (context.Request.Path.StartsWithSegments("/api"))
            {
                context.RequestServices.GetRequiredService<RequestLimits>().Count(context);
                context.Features.Set(await IdentifyAsync(context, settings));
                Isolation.CheckRoute(context);
            }

            await next(context);
        }
        catch (Exception error) when (CanStillAnswer(context))
        {
            // Keys, quotas and usage are read with no grain between, which would have said this.
            var outage =
                error is DbException
                    ? new FarmException(
                        HttpStatusCode.ServiceUnavailable,
                        "The farm's database does not answer. Try again.",
                        error
                    )
                    : null;
            await ProblemAnswers.WriteAsync(context, outage ?? error, log);
        }
    }

    private static async Task<Caller> IdentifyAsync(HttpContext context, ApiSettings settings)
    {
        var services = context.RequestServices;
        if (!SignedLinks.IsClaimedBy(context.Request))
        {
            return await Access.IdentifyAsync(
                context,
                settings.ApiKey,
                services.GetRequiredService<KeyRing>()
            );
        }

        await services.GetRequiredService<SignedLinks>().CheckAsync(context.Request);
        return new Caller(Team: null) { HasLink = true };
    }

    private static bool CanStillAnswer(HttpContext context) =>
        !context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested;
}
