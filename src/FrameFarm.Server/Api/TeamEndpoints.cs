using System.ComponentModel;
using System.Net;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Teams;
using FrameFarm.Server.Configuration;
using FrameFarm.Server.Requests;
using Microsoft.AspNetCore.Http.HttpResults;

namespace FrameFarm.Server.Api;

/// <summary>Keys, quotas and usage.</summary>
internal static class TeamEndpoints
{
    public static void MapTeams(this RouteGroupBuilder api)
    {
        api.MapPost("/keys", CreateKeyAsync)
            .Named("createKey", "Make a key for a team, and show its secret once")
            .TakesJson<KeyRequest>()
            .ProducesProblem(StatusCodes.Status409Conflict);
        api.MapGet("/keys", ListKeysAsync).Named("listKeys", "List the keys, without their secrets");
        api.MapDelete("/keys/{idOrName}", RevokeKeyAsync)
            .Named("revokeKey", "Revoke one key, or all of a team's")
            .ProducesProblem(StatusCodes.Status404NotFound);
        api.MapPut("/teams/{name}/quota", SetQuotaAsync)
            .Named("setQuota", "Replace both of a team's limits")
            .TakesJson<Quota>()
            .ProducesProblem(StatusCodes.Status404NotFound);
        api.MapGet("/teams", ListTeamsAsync)
            .Named("listTeams", "List the teams with their quotas; for a team's key, its own")
            .OpenToTeams();
        api.MapGet("/usage", GetUsageAsync)
            .Named("getUsage", "Count frames and processor seconds, for a period or by day")
            .OpenToTeams();
    }

    private static async Task<Created<ApiKey>> CreateKeyAsync(
        HttpRequest request,
        KeyRing keys,
        ApiSettings settings
    )
    {
        if (settings.ApiKey is null)
        {
            throw new FarmException(
                HttpStatusCode.Conflict,
                "This server has no key of its own, so whoever sends none is its operator, and a team's key would "
                    + "keep nobody out. Start it with FRAMEFARM_API_KEY."
            );
        }

        return TypedResults.Created(
            (string?)null,
            await keys.CreateAsync(await TeamBodies.ReadKeyAsync(request))
        );
    }

    private static async Task<KeyList> ListKeysAsync(KeyRing keys) => new(await keys.ListAsync());

    private static async Task<NoContent> RevokeKeyAsync(
        [Description("A key's id, or a team's name")] string idOrName,
        KeyRing keys
    )
    {
        await keys.RevokeAsync(idOrName);
        return TypedResults.NoContent();
    }

    private static async Task<TeamStatus> SetQuotaAsync(string name, HttpRequest request, TeamTable teams) =>
        await teams.SetQuotaAsync(name, await TeamBodies.ReadQuotaAsync(request))
            ? (await teams.ListAsync(name)).Single()
            : throw Caller.NoTeam(name);

    private static async Task<TeamList> ListTeamsAsync(Caller caller, TeamTable teams) =>
        new(await teams.ListAsync(caller.Team));

    private static Task<UsageReport> GetUsageAsync(
        [AsParameters] UsageQuery query,
        HttpRequest request,
        TeamTable teams
    ) => teams.ReportAsync(query.ToFilter(request));
}
