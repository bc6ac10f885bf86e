using FrameFarm.Farm.Teams;
using static System.FormattableString;

namespace FrameFarm.Farm.Jobs;

/// <summary>When work is past a team's quota, and what the team is told then.</summary>
internal static class QuotaRules
{
    private const string AskOperator = "or ask the farm's operator to raise the quota.";

    /// <summary>Null if the team may queue so much more.</summary>
    public static string? RefusalOf(TeamStatus team, long jobs, long frames)
    {
        if (team.FramesUsed + team.FramesQueued + frames > team.Quota.FramesPerMonth)
        {
            return RefusalOfFrames(team.Name, team.Quota, team.FramesUsed, team.FramesQueued, frames);
        }

        if (team.OpenJobs + jobs > team.Quota.OpenJobs)
        {
            return Invariant(
                    $"The team {team.Name} has a quota of {team.Quota.OpenJobs:N0} open jobs and rows. "
                )
                + Invariant($"It has {team.OpenJobs:N0}, and this would add {jobs:N0}. ")
                + $"Send fewer, wait for some to end, {AskOperator}";
        }

        return null;
    }

    /// <summary>
    /// For a row that has been filled in, and so is known to have this many frames. The rows after it have no
    /// claim yet.
    /// </summary>
    public static string? RefusalOfRow(string team, Quota quota, long used, long frames) =>
        used + frames > quota.FramesPerMonth ? RefusalOfFrames(team, quota, used, queued: 0, frames) : null;

    private static string RefusalOfFrames(string team, Quota quota, long used, long queued, long frames) =>
        Invariant(
            $"The team {team} has a quota of {quota.FramesPerMonth:N0} frames a month. It has used {used:N0}"
        )
        + (queued > 0 ? Invariant($" and queued {queued:N0}") : "")
        + Invariant($", and this would add {frames:N0}. Wait for the next month in UTC, {AskOperator}");
}
