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
        if (RefusalOfFrames(team, frames) is { } refusal)
        {
            return refusal;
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

    /// <summary>Null if so many frames fit beside those that the team has used and queued.</summary>
    public static string? RefusalOfFrames(TeamStatus team, long frames)
    {
        var (most, used, queued) = (team.Quota.FramesPerMonth, team.FramesUsed, team.FramesQueued);
        if (most is null || used + queued + frames <= most)
        {
            return null;
        }

        return Invariant(
                $"The team {team.Name} has a quota of {most:N0} frames a month. It has used {used:N0}"
            )
            + (queued > 0 ? Invariant($" and queued {queued:N0}") : "")
            + Invariant($", and this would add {frames:N0}. Wait for the next month in UTC, {AskOperator}");
    }
}
