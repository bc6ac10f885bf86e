using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace FrameFarm.Farm.Jobs;

/// <summary>The farm's spans and metrics, all under <see cref="Name"/>.</summary>
internal static class FarmTelemetry
{
    public const string Name = "FrameFarm";

    private static readonly Meter Meter = new(Name);

    internal static ActivitySource Source { get; } = new(Name);

    internal static Counter<long> Frames { get; } =
        Meter.CreateCounter<long>("framefarm.frames", "{frame}", "Frames rendered");

    internal static Counter<long> CacheHits { get; } =
        Meter.CreateCounter<long>("framefarm.cache.hits", "{frame}", "Frames found in the store");

    internal static Counter<long> Retries { get; } =
        Meter.CreateCounter<long>(
            "framefarm.range.retries",
            "{range}",
            "Ranges put back after a failure or a lapsed lease"
        );

    internal static Histogram<double> RangeTime { get; } =
        Meter.CreateHistogram(
            "framefarm.range.duration",
            "s",
            "Time to render and store a range",
            tags: null,
            new InstrumentAdvice<double>
            {
                HistogramBucketBoundaries = [0.05, 0.1, 0.25, 0.5, 1, 2, 4, 8, 15, 30, 60, 120],
            }
        );

    internal static Gauge<long> QueueDepth { get; } =
        Meter.CreateGauge<long>("framefarm.queue.depth", "{range}", "Ranges that wait or are being rendered");

    /// <summary>Starts a span in the job's own trace, whatever call happens to be running.</summary>
    internal static Activity? StartSpan(string name, string jobId, JobSpec job) =>
        Source.StartActivity(name, ActivityKind.Internal, job.Trace)?.SetTag("framefarm.job", jobId);
}
