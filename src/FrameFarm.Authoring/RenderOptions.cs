using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories;

namespace FrameFarm.Authoring;

/// <summary>Where and how a story is rendered.</summary>
public sealed record RenderOptions
{
    /// <summary>
    /// A farm to render on, such as an <see cref="HttpFarmClient"/>. By default, this process renders.
    /// </summary>
    public IFarmClient? Farm { get; init; }

    /// <summary>How many ranges this process renders at once.</summary>
    public int Workers { get; init; } = Environment.ProcessorCount;

    /// <summary>
    /// The format, frames, scale and quality. By default, the whole story in the format that the output's
    /// name says.
    /// </summary>
    public RenderSettings? Settings { get; init; }

    /// <summary>Variables, a route, plugins and the like.</summary>
    public StoryOptions? Story { get; init; }

    /// <summary>Is told of the job several times a second, and when it has ended.</summary>
    public IProgress<JobStatus>? Progress { get; init; }
}

/// <summary>A render that succeeded.</summary>
/// <param name="Output">The full path of what was written.</param>
/// <param name="Warnings">What in the story had no effect, or could not be drawn as written.</param>
public sealed record RenderResult(string Output, JobStatus Job, IReadOnlyList<Diagnostic> Warnings);

/// <summary>A job failed, or someone else cancelled it.</summary>
public sealed class RenderException(JobStatus job) : Exception(job.Error ?? "The job was cancelled.")
{
    /// <summary>The job as it ended.</summary>
    public JobStatus Job { get; } = job;
}
