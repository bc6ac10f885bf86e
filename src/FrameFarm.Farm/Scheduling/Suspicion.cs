using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Scheduling;

/// <summary>
/// Finds out whether a job brings nodes down. When a node dies, all that it had in hand is under suspicion,
/// and none of it is charged. A suspect is then run with nothing beside it, and only a death there counts
/// against it.
/// </summary>
internal sealed class Suspicion(JobRecord record)
{
    /// <summary>Stands among the indices of ranges for the job's stitch.</summary>
    public const int Stitch = -1;

    /// <summary>
    /// With the death that raised the suspicion, that makes as many attempts as any range gets.
    /// </summary>
    private const int DeathsAlone = Job.MaxAttempts - 1;

    /// <summary>A job that loses nodes this often most likely fits on one, but not twice over.</summary>
    private const int NodesLostForCaution = 3;
    private const int RangesForEachLoss = 50;

    public bool HasSuspects => record.Suspects.Count > 0;

    /// <summary>The likeliest culprit comes first, so that a guilty job costs the fewest nodes.</summary>
    public IEnumerable<int> Suspects =>
        record
            .Suspects.OrderByDescending(range => range.Value)
            .ThenBy(range => range.Key)
            .Select(range => range.Key);

    public bool IsSuspect(int index) => record.Suspects.ContainsKey(index);

    /// <summary>
    /// A last attempt is made alone too. When memory runs out, the system may kill a bystander's ffmpeg or
    /// browser and spare the node.
    /// </summary>
    public bool MustRunAlone(int index, int rangesDone) =>
        IsSuspect(index)
        || FailuresOf(index) >= Job.MaxAttempts - 1
        || (record.NodesLost >= NodesLostForCaution && record.NodesLost * RangesForEachLoss > rangesDone);

    /// <summary>
    /// A job that has yet to finish a range, or has killed alone, may kill with any other range too.
    /// </summary>
    public bool HoldsBackOthers(int rangesDone) =>
        HasSuspects && (rangesDone == 0 || record.Suspects.Values.Any(deaths => deaths > 0));

    public void Clear(int index) => record.Suspects.Remove(index);

    /// <summary>
    /// Notes that a node has died with this work in hand. Gives a fault once the job is proved guilty.
    /// </summary>
    /// <param name="work">What the fault calls it.</param>
    public Fault? NoteDeath(int index, bool wasAlone, string work)
    {
        var deaths = record.Suspects.GetValueOrDefault(index) + (wasAlone ? 1 : 0);
        record.Suspects[index] = deaths;
        return deaths < DeathsAlone
            ? null
            : new Fault(
                $"{work}: the node stopped answering {deaths} times while nothing else ran on it. Most likely this "
                    + "takes more memory than the node has. Give it more, or make the frames smaller."
            )
            {
                IsDeadly = true,
            };
    }

    private int FailuresOf(int index) =>
        index == Stitch ? record.StitchFailures : record.Failures.GetValueOrDefault(index, []).Count;
}
