using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Scheduling;

/// <summary>What a farm lacks to go on with a job, and what the job can do about it.</summary>
/// <param name="needsBrowser">Some of the job's unfinished ranges do.</param>
internal sealed class Shortage(JobSpec job, bool needsBrowser, FarmView farm)
{
    public const string OfBrowser =
        "Waiting for a node that can run the page's scripts. Start one with --allow-scripts, on a machine with "
        + "Chromium.";

    public const string OfWorkers =
        "Waiting for a worker, and the farm has none. Start a node, or give the server --workers.";

    /// <summary>A dispatcher that has just started may not have heard from every node yet.</summary>
    public static readonly TimeSpan WaitForEveryNode = 2 * NodeRoster.HeartbeatEvery;

    /// <summary>Long enough for a node that restarts to come back.</summary>
    public static readonly TimeSpan WaitForRestart = TimeSpan.FromSeconds(30);

    /// <summary>The versions of the nodes that can hold the job's frames.</summary>
    private readonly Versions[] _roomy = farm.VersionsWith(job.LeastMemory);

    /// <summary>For the job's owner. Null if nothing is lacking.</summary>
    public string? Reason
    {
        get
        {
            var needed = job.Versions;
            if (needsBrowser && farm.VersionsWith().All(node => node.Browser is null))
            {
                return OfBrowser;
            }

            if (farm.Kinds is [])
            {
                return OfWorkers;
            }

            if (IsOfMemory)
            {
                return $"Waiting for a node with {MegabytesNeeded} MB of memory.";
            }

            if (IsServed)
            {
                return null;
            }

            return needsBrowser
                ? $"Waiting for a node with --allow-scripts that runs {needed}."
                : $"Waiting for a node that runs {needed with { Browser = null }}.";
        }
    }

    public bool IsOfMemory => farm.Kinds is not [] && _roomy is [];

    public Fault FaultOfMemory =>
        new(
            $"A frame of {job.Width} by {job.Height} takes at least {MegabytesNeeded} MB, and the largest node has "
                + $"{farm.Kinds.Max(kind => kind.Memory) / 1_000_000} MB. "
                + "Use a smaller scale, or retry on a node with more memory."
        );

    /// <summary>The versions with which the job could start again, if no node has its own.</summary>
    public Versions? Upgrade
    {
        get
        {
            var needsEncoder = job.Versions.Encoder is not null;
            var able = _roomy.Where(versions => !needsEncoder || versions.Encoder is not null);
            var best = able.BestFor(needsBrowser);

            // Without a browser anywhere, the job can at least have its other frames painted.
            var lacks = needsBrowser && best?.Browser is not null ? !IsServed : !Suitable.Any();
            return lacks ? best : null;
        }
    }

    /// <summary>Those that can render the job's frames, but perhaps for the browser's.</summary>
    public IEnumerable<Versions> Suitable => _roomy.Where(node => node.Satisfies(job.Versions));

    private long MegabytesNeeded => (job.LeastMemory + 999_999) / 1_000_000;

    private bool IsServed => Suitable.Any(node => !needsBrowser || node.HasBrowserOf(job.Versions));
}
