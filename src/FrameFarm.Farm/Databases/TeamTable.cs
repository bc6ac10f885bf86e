using System.Data.Common;
using System.Globalization;
using Dapper;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Teams;

namespace FrameFarm.Farm.Databases;

/// <summary>The teams, with their quotas and what they have used.</summary>
internal sealed class TeamTable(Database database, TimeProvider clock)
{
    private static readonly string IsOpen = $"state IN ({(int)JobState.Queued}, {(int)JobState.Running})";

    private DateOnly Today => DateOnly.FromDateTime(clock.GetUtcNow().UtcDateTime);

    public static Task<int> SetQuotaAsync(DbConnection connection, string team, Quota quota) =>
        connection.ExecuteAsync(
            "UPDATE teams SET frames_per_month = @FramesPerMonth, open_jobs = @OpenJobs WHERE name = @team",
            new
            {
                team = Columns.Text(team),
                quota.FramesPerMonth,
                quota.OpenJobs,
            }
        );

    /// <summary>Whether there is such a team.</summary>
    public Task<bool> SetQuotaAsync(string team, Quota quota) =>
        database.WriteAsync(async connection => await SetQuotaAsync(connection, team, quota) == 1);

    public Task<Quota?> FindQuotaAsync(string team) =>
        database.ReadAsync(connection =>
            connection.QuerySingleOrDefaultAsync<Quota>(
                "SELECT frames_per_month, open_jobs FROM teams WHERE name = @team",
                new { team }
            )
        );

    /// <param name="team">With null, all of them.</param>
    /// <param name="except">A batch or a lone job whose frames are not to count as queued.</param>
    public async Task<TeamStatus[]> ListAsync(string? team, string? except = null)
    {
        var isCounted = except is null ? "TRUE" : "id <> @except";

        // A batch's team is hidden in an expression, so that only open batches are read.
        var query = $"""
            SELECT name, frames_per_month, open_jobs,
              (SELECT coalesce(sum(frames), 0) FROM usage WHERE team = name AND day >= @month),
              (SELECT coalesce(sum(frames), 0) FROM jobs
                WHERE team = teams.name AND frames > 0 AND finished_at IS NULL AND {isCounted})
                + (SELECT coalesce(sum(row_frames * jobs), 0) FROM batches JOIN job_counts ON scope = id
                  WHERE is_open AND batches.team || '' = name AND {IsOpen} AND {isCounted}),
              (SELECT coalesce(sum(jobs), 0) FROM job_counts WHERE scope = '{Tally.All}' AND team = name AND {IsOpen})
            FROM teams WHERE {(team is null ? "TRUE" : "name = @team")}
            """;
        var values = new
        {
            team = Columns.Text(team),
            except,
            month = TextOf(StartOfMonth(Today)),
        };
        var rows = await database.ReadAsync(connection =>
            connection.QueryAsync<(string, long?, long?, long, long, long)>(query, values)
        );
        return [.. rows.Select(StatusOf).OrderBy(one => one.Name, StringComparer.Ordinal)];
    }

    /// <summary>Says how many frames a job has, so that they count while it is open.</summary>
    public Task NoteFramesAsync(string id, long frames) =>
        database.WriteAsync(connection =>
            connection.ExecuteAsync("UPDATE jobs SET frames = @frames WHERE id = @id", new { id, frames })
        );

    /// <exception cref="BadRequestException">The period ends before it starts.</exception>
    public async Task<UsageReport> ReportAsync(UsageFilter filter)
    {
        var to = filter.To ?? Today;
        var from = filter.From ?? StartOfMonth(to);
        if (from > to)
        {
            throw new BadRequestException(
                $"from: {TextOf(from)} is after the period's last day, {TextOf(to)}."
            );
        }

        var query = $"""
            SELECT team, {(filter.IsByDay ? "day" : "''")}, sum(frames), sum(seconds) FROM usage
            WHERE day BETWEEN @first AND @last AND {(filter.Team is null ? "TRUE" : "team = @team")}
            GROUP BY team{(filter.IsByDay ? ", day" : "")}
            """;
        var values = new
        {
            first = TextOf(from),
            last = TextOf(to),
            team = Columns.Team(filter.Team),
        };
        var rows = await database.ReadAsync(connection =>
            connection.QueryAsync<(string, string, long, double)>(query, values)
        );
        var lines = rows.Select(LineOf)
            .OrderBy(line => line.Day)
            .ThenBy(line => line.Team, StringComparer.Ordinal)
            .ToList();
        return new UsageReport
        {
            From = from,
            To = to,
            Frames = lines.Sum(line => line.Frames),
            ProcessorSeconds = Math.Round(lines.Sum(line => line.ProcessorSeconds), 3),
            Usage = lines,
        };
    }

    private static DateOnly StartOfMonth(DateOnly day) => new(day.Year, day.Month, 1);

    private static string TextOf(DateOnly day) => day.ToString("O", CultureInfo.InvariantCulture);

    private static TeamStatus StatusOf((string, long?, long?, long, long, long) columns)
    {
        var (name, mostFrames, mostOpen, framesUsed, framesQueued, open) = columns;
        return new TeamStatus
        {
            Name = name,
            Quota = new Quota { FramesPerMonth = mostFrames, OpenJobs = mostOpen },
            FramesUsed = framesUsed,
            FramesQueued = framesQueued,
            OpenJobs = open,
        };
    }

    private static UsageLine LineOf((string, string, long, double) columns)
    {
        var (team, day, frames, seconds) = columns;
        return new UsageLine
        {
            Team = team is "" ? TeamStatus.Operator : team,
            Day = day is "" ? null : DateOnly.Parse(day, CultureInfo.InvariantCulture),
            Frames = frames,
            ProcessorSeconds = Math.Round(seconds, 3),
        };
    }
}
