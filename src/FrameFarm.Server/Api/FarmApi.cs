using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using FrameFarm.Limits;
using FrameFarm.Server.Preview;
using FrameFarm.Server.Webhooks;
using FrameFarm.Stories;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.OpenApi;

namespace FrameFarm.Server.Api;

internal static partial class FarmApi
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
            .AddOpenApi(openApi =>
                openApi.AddDocumentTransformer(
                    (document, _, _) =>
                    {
                        document.Info = new OpenApiInfo { Title = "FrameFarm", Version = "1" };
                        document.AddComponent<IOpenApiSecurityScheme>(
                            "key",
                            new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" }
                        );
                        document.Security =
                        [
                            new OpenApiSecurityRequirement
                            {
                                [new OpenApiSecuritySchemeReference("key", document)] = [],
                            },
                        ];
                        return Task.CompletedTask;
                    }
                )
            );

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
        farm.MapGet("/nodes", (OrleansFarmClient client, CancellationToken aborted) =>
                client.ListNodesAsync(aborted)
            )
            .WithSummary("List the live nodes");
        farm.MapGet("/queue", (OrleansFarmClient client, CancellationToken aborted) =>
                client.GetQueueAsync(aborted)
            )
            .WithSummary("Count the open jobs and their unfinished ranges");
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
        catch (Exception error)
            when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            var (status, detail) = error switch
            {
                BadRequestException or StoryException or LimitException => (
                    StatusCodes.Status400BadRequest,
                    error.Message
                ),
                BadHttpRequestException request => (request.StatusCode, Reword(error.Message)),
                FarmException farm => ((int)farm.Status, error.Message),
                _ when DiskFullException.IsCause(error) => (
                    StatusCodes.Status507InsufficientStorage,
                    "The server's disk is full. Free some space there, and then try again."
                ),
                _ => (StatusCodes.Status500InternalServerError, "The server failed. Its log says why."),
            };
            if (status >= StatusCodes.Status500InternalServerError)
            {
                LogFailed(log, error, context.Request.Path);
            }

            context.Response.Clear();
            context.Response.Headers.WWWAuthenticate =
                status == StatusCodes.Status401Unauthorized ? "Bearer" : null;
            context.Response.Headers.RetryAfter = status == StatusCodes.Status429TooManyRequests ? "1" : null;
            await Results
                .Problem(detail, statusCode: status, title: ReasonPhrases.GetReasonPhrase(status))
                .ExecuteAsync(context);
        }
    }

    /// <summary>ASP.NET Core names an option that it cannot read by its C# type.</summary>
    private static string Reword(string message) =>
        BindingFailure()
            .Replace(message, failure =>
            {
                var type = failure.Groups["type"].Value;
                var wanted =
                    type.Contains("bool", StringComparison.OrdinalIgnoreCase) ? "true or false"
                    : type.Contains("double", StringComparison.OrdinalIgnoreCase) ? "a number"
                    : "a whole number, or is too large";
                return $"{failure.Groups["name"].Value.ToLowerInvariant()}: "
                    + $"\"{failure.Groups["text"].Value}\" is not {wanted}.";
            });

    [GeneratedRegex(
        """^Failed to bind parameter "(?<type>\S+) (?<name>\w+)" from "(?<text>.*)"\.\z""",
        RegexOptions.Singleline
    )]
    private static partial Regex BindingFailure();

    [LoggerMessage(LogLevel.Error, "A request for {Path} failed")]
    private static partial void LogFailed(ILogger log, Exception error, PathString path);
}
