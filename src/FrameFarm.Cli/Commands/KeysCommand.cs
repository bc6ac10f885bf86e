using System.CommandLine;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Teams;

namespace FrameFarm.Cli.Commands;

internal sealed class KeysCommand : FarmCommand
{
    private const string NoLimit = "none";

    private readonly Argument<string> _team = new("team") { Description = "A team's name" };
    private readonly Argument<string> _idOrTeam = new("key")
    {
        Description = "A key's id, or a team's name for all its keys",
    };
    private readonly Option<string> _frames = new("--frames")
    {
        Description = $"The most frames in a calendar month, or {NoLimit}",
        HelpName = "n",
    };
    private readonly Option<string> _openJobs = new("--open-jobs")
    {
        Description = $"The most jobs and rows that are queued or running, or {NoLimit}",
        HelpName = "n",
    };

    public KeysCommand()
        : base("keys", "Make and revoke the keys of a farm's teams, and set their quotas")
    {
        AddVerb(
            new("create", "Make a key for a team, and print it once") { _team, _frames, _openJobs },
            CreateAsync
        );
        AddVerb(new("list", "List the keys, without their secrets"), ListAsync);
        AddVerb(new("revoke", "Revoke a key. Its team's jobs and templates stay") { _idOrTeam }, RevokeAsync);
        AddVerb(new("quota", "Show a team's quota, or change it") { _team, _frames, _openJobs }, QuotaAsync);
    }

    private static async Task ListAsync(FarmCall call)
    {
        var keys = await call.Farm.ListKeysAsync(call.Stop);
        call.Print(new KeyList(keys), FarmJson.Default.KeyList, keys.Select(TeamLines.Of));
        if (keys is [])
        {
            call.Note("There are no keys.");
        }
    }

    private static long? LimitOf(FarmCall call, Option<string> option, long? before) =>
        call.Parsed.GetValue(option) switch
        {
            null => before,
            NoLimit => null,
            var text when long.TryParse(text, out var most) && most >= 0 => most,
            var text => throw new BadRequestException(
                $"{option.Name}: \"{text}\" is not a limit. Give a whole number from 0 up, or {NoLimit}."
            ),
        };

    private async Task CreateAsync(FarmCall call)
    {
        var quota = ChangesQuota(call) ? ChangedQuota(call, await FindTeamAsync(call)) : null;
        var key = await call.Farm.CreateKeyAsync(call.Parsed.GetRequiredValue(_team), quota, call.Stop);
        call.Print(key, FarmJson.Default.ApiKey, [key.Key!]);
        call.Note($"This is {key.Id}, of the team {key.Name}. Save it now, since it cannot be shown again.");
    }

    private async Task RevokeAsync(FarmCall call)
    {
        var name = call.Parsed.GetRequiredValue(_idOrTeam);
        await call.Farm.RevokeKeyAsync(name, call.Stop);
        if (call.WantsJson)
        {
            Messages.Json(json => json.WriteString("revoked", name));
        }

        call.Note($"Revoked {name}.");
    }

    private async Task QuotaAsync(FarmCall call)
    {
        var name = call.Parsed.GetRequiredValue(_team);
        var team = await FindTeamAsync(call)
            ?? throw new BadRequestException($"There is no team \"{name}\".");
        if (ChangesQuota(call))
        {
            team = await call.Farm.SetQuotaAsync(name, ChangedQuota(call, team), call.Stop);
        }

        call.Print(team, FarmJson.Default.TeamStatus, [TeamLines.Of(team)]);
    }

    private async Task<TeamStatus?> FindTeamAsync(FarmCall call) =>
        Array.Find(await call.Farm.ListTeamsAsync(call.Stop), team =>
            team.Name == call.Parsed.GetValue(_team)
        );

    private bool ChangesQuota(FarmCall call) => call.Parsed.Has(_frames) || call.Parsed.Has(_openJobs);

    /// <summary>A limit that the command does not name stays as it is.</summary>
    private Quota ChangedQuota(FarmCall call, TeamStatus? team) =>
        new()
        {
            FramesPerMonth = LimitOf(call, _frames, team?.Quota.FramesPerMonth),
            OpenJobs = LimitOf(call, _openJobs, team?.Quota.OpenJobs),
        };
}
