using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Scheduling;

/// <summary>What a farm lacks to go on with a job, and since when.</summary>
internal sealed class Shortage(TimeProvider clock)
{
    public const string OfBrowser =
        "Waiting for a node that can run the page's scripts. Start one with --allow-scripts, on a machine with "
        + "Chromium.";

    public const string OfWorkers =
        "Waiting for a worker, and the farm has none. Start a node, or give the server --workers.";

    private DateTimeOffset _since;

    /// <summary>For the job's owner. Null if nothing is lacking.</summary>
    public string? Reason { get; private set; }

    public bool HasLasted(TimeSpan time) => Reason is not null && clock.GetUtcNow() - _since >= time;

    /// <param name="available">The versions that the farm's workers run.</param>
    public void Look(Versions needed, bool needsBrowser, Versions[] available)
    {
        var reason = Find(needed, needsBrowser, available);
        if (reason != Reason)
        {
            Reason = reason;
            _since = clock.GetUtcNow();
        }
    }

    private static string? Find(Versions needed, bool needsBrowser, Versions[] available)
    {
        if (needsBrowser && available.All(node => node.Browser is null))
        {
            return OfBrowser;
        }

        if (available is [])
        {
            return OfWorkers;
        }

        var suitable = available.Where(node => node.Satisfies(needed));
        if (needsBrowser)
        {
            var isServed = suitable.Any(node => node.HasBrowserOf(needed));
            return isServed ? null : $"Waiting for a node with --allow-scripts that runs {needed}.";
        }

        return suitable.Any() ? null : $"Waiting for a node that runs {needed with { Browser = null }}.";
    }
}
