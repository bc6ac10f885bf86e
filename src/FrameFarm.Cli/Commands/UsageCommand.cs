using System.CommandLine;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Teams;
using FrameFarm.Server.Requests;

namespace FrameFarm.Cli.Commands;

internal sealed class UsageCommand : FarmCommand
{
    private readonly Option<string> _from = new("--from")
    {
        Description = "The first day, as in 2027-01-31 [default: the first of the last day's month]",
        HelpName = "day",
    };
    private readonly Option<string> _to = new("--to")
    {
        Description = "The last day [default: today, in UTC]",
        HelpName = "day",
    };
    private readonly Option<string> _team = new("--team")
    {
        Description = "Only this team's",
        HelpName = "name",
    };
    private readonly Option<bool> _byDay = new("--by-day") { Description = "Give each day lines of its own" };

    public UsageCommand()
        : base("usage", "Count the frames and processor seconds that a farm's teams have used")
    {
        this.AddAll(_from, _to, _team, _byDay);
        SetActionOf(this, ReportAsync);
    }

    private async Task<int> ReportAsync(FarmCall call)
    {
        var filter = new UsageFilter
        {
            From = UsageQuery.ParseDay(call.Parsed.GetValue(_from), _from.Name),
            To = UsageQuery.ParseDay(call.Parsed.GetValue(_to), _to.Name),
            Team = call.Parsed.GetValue(_team),
            IsByDay = call.Parsed.GetValue(_byDay),
        };
        var report = await call.Farm.GetUsageAsync(filter, call.Stop);
        call.Print(report, FarmJson.Default.UsageReport, TeamLines.Of(report));
        return ExitStatus.Done;
    }
}
