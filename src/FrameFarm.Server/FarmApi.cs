using System.Text.Json.Serialization;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Grains;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Server.Api;
using FrameFarm.Server.Configuration;
using FrameFarm.Server.Preview;
using FrameFarm.Server.Webhooks;
using Microsoft.OpenApi;

namespace FrameFarm.Server;

/// <summary>Puts the routes, their services and their guards together.</summary>
internal static class FarmApi
{
    public static IServiceCollection AddFarmApi(this IServiceCollection services, ApiSettings settings) =>
        services
            .AddSingleton(settings)
            .AddSingleton<WebhookSender>()
            .AddSingleton<RequestLimits>()
            .AddSingleton<StoryIntake>()
            .AddSingleton<Thumbnails>()
            .Configure<RouteHandlerOptions>(handlers => handlers.ThrowOnBadRequest = true)
            .ConfigureHttpJsonOptions(json =>
                json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict
            )
            .AddProblemDetails()
            .AddOpenApi(openApi => openApi.AddDocumentTransformer((document, _, _) => Describe(document)));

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
        api.MapGroup("/blobs").WithTags("Bundles").MapBlobs();
        if (settings.Preview is not null)
        {
            api.MapGroup("/preview").WithTags("Preview").MapPreview();
        }

        var farm = api.MapGroup("").WithTags("Farm");
        farm.MapGet("/nodes", ListNodesAsync).WithSummary("List the live nodes");
        farm.MapGet("/queue", GetQueueAsync).WithSummary("Count the open jobs and their unfinished ranges");
    }

    private static Task<NodeStatus[]> ListNodesAsync(OrleansFarmClient farm, CancellationToken aborted) =>
        farm.ListNodesAsync(aborted);

    private static Task<QueueStatus> GetQueueAsync(OrleansFarmClient farm, CancellationToken aborted) =>
        farm.GetQueueAsync(aborted);

    private static Task Describe(OpenApiDocument document)
    {
        const string Key = "key";
        document.Info = new OpenApiInfo { Title = "FrameFarm", Version = "1" };
        var bearer = new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" };
        document.AddComponent<IOpenApiSecurityScheme>(Key, bearer);
        var reference = new OpenApiSecuritySchemeReference(Key, document);
        document.Security = [new OpenApiSecurityRequirement { [reference] = [] }];
        return Task.CompletedTask;
    }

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
                Access.Check(context, settings.ApiKey);
            }

            await next(context);
        }
        catch (Exception error) when (CanStillAnswer(context))
        {
            await ProblemAnswers.WriteAsync(context, error, log);
        }
    }

    private static bool CanStillAnswer(HttpContext context) =>
        !context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested;
}
