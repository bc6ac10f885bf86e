using FrameFarm.Farm.Teams;

namespace FrameFarm.Cli.Terminal;

/// <summary>Keys, quotas and usage as lines for people.</summary>
internal static class TeamLines
{
    public static string Of(ApiKey key) =>
        $"{key.Id}  {key.CreatedAt.LocalDateTime:yyyy-MM-dd HH:mm:ss}  {key.Name}";

    public static string Of(TeamStatus team) =>
        $"{team.Name}  {team.FramesUsed} frames used this month and {team.FramesQueued} queued, "
        + $"{LimitOf(team.Quota.FramesPerMonth)}; {team.OpenJobs} open, {LimitOf(team.Quota.OpenJobs)}";

    public static IEnumerable<string> Of(UsageReport report)
    {
        var labels = report
            .Usage.Select(line => line.Day is { } day ? $"{day:O}  {line.Team}" : line.Team)
            .ToList();
        var total = $"{report.From:O} to {report.To:O}";
        var width = labels.Append(total).Max(label => label.Length);
        return report
            .Usage.Zip(labels, (line, label) => Line(label, line.Frames, line.ProcessorSeconds))
            .Append(Line(total, report.Frames, report.ProcessorSeconds));

        string Line(string label, long frames, double seconds) =>
            $"{label.PadRight(width)}  {frames, 10} frames  {seconds, 10:0.0} processor seconds";
    }

    private static string LimitOf(long? most) => most is null ? "no limit" : $"limit {most}";
}
