using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stitching;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Cli.Rendering;

/// <summary>Where a command's renders are done: here, or on a farm.</summary>
internal interface IRenderSite : IAsyncDisposable
{
    /// <summary>How many jobs it takes to keep the site busy.</summary>
    int JobsAtOnce { get; }

    /// <summary>Gives the job once it has ended. If it has succeeded, the output is in place.</summary>
    Task<JobStatus> RenderAsync(Bundle bundle, LocalOutput output, Action<JobStatus> report, CancellationToken cancellation);
}
