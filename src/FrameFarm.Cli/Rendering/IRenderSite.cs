using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Cli.Rendering;

/// <summary>Where a command's renders are done: here, or on a farm.</summary>
internal interface IRenderSite : IAsyncDisposable
{
    /// <summary>How many jobs it takes to keep the site busy.</summary>
    int JobsAtOnce { get; }

    /// <summary>Gives the job once it has ended. If it has succeeded, the output is in place.</summary>
    /// <param name="frames">A list such as <c>0,10,20-30</c>, or null for all.</param>
    Task<JobStatus> RenderAsync(
        Bundle bundle,
        string? frames,
        LocalOutput output,
        Action<JobStatus> report,
        CancellationToken cancellation
    );
}
