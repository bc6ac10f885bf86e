using System.Data.Common;
using System.Globalization;
using Dapper;
using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Databases;

/// <summary>
/// What one transaction changes in the counts of jobs and in the teams' usage. Many writers share those rows,
/// so they are written last, and always in one order, which rules out a deadlock.
/// </summary>
internal sealed class Tally
{
    /// <summary>The scope that every job is in.</summary>
    public const string All = "";

    private readonly Dictionary<(string Scope, string Team, int State), long> _counts = [];
    private readonly SortedDictionary<string, Usage> _usage = new(StringComparer.Ordinal);

    /// <param name="batch">Null for a job that its owner sees in no batch.</param>
    public void Count(string? team, string? batch, JobState state, long more)
    {
        foreach (var scope in new[] { All, batch ?? JobFilter.NoBatch })
        {
            var key = (scope, team ?? "", (int)state);
            _counts[key] = _counts.GetValueOrDefault(key) + more;
        }
    }

    public void Charge(string? team, Usage usage) =>
        _usage[team ?? ""] = _usage.GetValueOrDefault(team ?? "") + usage;

    public async Task SaveAsync(DbConnection connection, DateTimeOffset now)
    {
        const string AddToCount = """
            INSERT INTO job_counts VALUES (@Scope, @Team, @State, @jobs)
            ON CONFLICT (scope, team, state) DO UPDATE SET jobs = job_counts.jobs + excluded.jobs
            """;
        const string AddToUsage = """
            INSERT INTO usage VALUES (@team, @day, @Frames, @Seconds)
            ON CONFLICT (team, day) DO UPDATE
            SET frames = usage.frames + excluded.frames, seconds = usage.seconds + excluded.seconds
            """;
        var counts = _counts
            .Where(count => count.Value != 0)
            .OrderBy(count => $"{count.Key}", StringComparer.Ordinal);
        foreach (var (key, jobs) in counts)
        {
            await connection.ExecuteAsync(
                AddToCount,
                new
                {
                    key.Scope,
                    key.Team,
                    key.State,
                    jobs,
                }
            );
        }

        var day = now.UtcDateTime.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        foreach (var (team, usage) in _usage.Where(team => team.Value != default))
        {
            await connection.ExecuteAsync(
                AddToUsage,
                new
                {
                    team,
                    day,
                    usage.Frames,
                    usage.Seconds,
                }
            );
        }
    }
}
