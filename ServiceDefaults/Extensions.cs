using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;

namespace FrameFarm.ServiceDefaults;

public static class Extensions
{
    /// <summary>Marks a health check whose failure calls for a restart.</summary>
    public const string LivenessTag = "live";

    /// <summary>Adds health checks and, if the environment names a collector, OpenTelemetry.</summary>
    /// <param name="source">The name of the application's own meter and activity source.</param>
    public static IHostApplicationBuilder AddServiceDefaults(
        this IHostApplicationBuilder builder,
        string source
    )
    {
        builder.Services.AddHealthChecks();
        if (!string.IsNullOrEmpty(builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"]))
        {
            // Orleans' own spans are left out, and so are reads: heartbeats and polls would bury the jobs.
            builder
                .Services.AddOpenTelemetry()
                .WithLogging(_ => { }, logging => logging.IncludeFormattedMessage = true)
                .WithMetrics(metrics =>
                    metrics
                        .AddMeter(source, "Microsoft.Orleans", "Npgsql", "System.Runtime")
                        .AddAspNetCoreInstrumentation()
                )
                .WithTracing(tracing =>
                    tracing
                        .AddSource(source)
                        .AddAspNetCoreInstrumentation(requests =>
                            requests.Filter = context => !HttpMethods.IsGet(context.Request.Method)
                        )
                )
                .UseOtlpExporter();
        }

        return builder;
    }

    /// <summary>
    /// <c>/health</c> says whether the process can do its work, and <c>/alive</c> that it needs no restart.
    /// </summary>
    public static WebApplication MapDefaultEndpoints(this WebApplication app)
    {
        app.MapHealthChecks("/health", new HealthCheckOptions { ResponseWriter = WriteAsync });
        app.MapHealthChecks(
            "/alive",
            new HealthCheckOptions
            {
                Predicate = check => check.Tags.Contains(LivenessTag),
                ResponseWriter = WriteAsync,
            }
        );
        return app;
    }

    /// <summary>Anyone may ask, so the message of a check that has thrown is not passed on.</summary>
    private static Task WriteAsync(HttpContext context, HealthReport report)
    {
        var reasons = report
            .Entries.Values.Where(entry => entry is { Exception: null, Description: not null })
            .Select(entry => entry.Description);
        context.Response.ContentType = "text/plain";
        return context.Response.WriteAsync(string.Join('\n', reasons.Prepend($"{report.Status}")));
    }
}
