using System.Globalization;
using System.Net.Http.Json;
using FrameFarm.Farm.Teams;
using static FrameFarm.Farm.Client.FarmRoutes;

namespace FrameFarm.Farm.Client;

public sealed partial class HttpFarmClient
{
    /// <summary>Makes a key for a team, and the team if it is new. Only the operator may.</summary>
    /// <param name="quota">With null, the team keeps the one that it has.</param>
    /// <returns>The only answer that has the secret.</returns>
    public Task<ApiKey> CreateKeyAsync(
        string team,
        Quota? quota = null,
        CancellationToken cancellation = default
    )
    {
        return _server.ReadAtMostOnceAsync(Request, FarmJson.Default.ApiKey, cancellation);

        HttpRequestMessage Request() =>
            new(HttpMethod.Post, "keys")
            {
                Content = JsonContent.Create(new KeyRequest(team, quota), FarmJson.Default.KeyRequest),
            };
    }

    /// <summary>
    /// The keys that have not been revoked, without their secrets. Only the operator may ask.
    /// </summary>
    public async Task<ApiKey[]> ListKeysAsync(CancellationToken cancellation = default) =>
        (await _server.ReadAsync(HttpMethod.Get, "keys", FarmJson.Default.KeyList, cancellation)).Keys;

    /// <summary>Revokes one key by its id, or all of a team's by its name. Only the operator may.</summary>
    public Task RevokeKeyAsync(string idOrTeam, CancellationToken cancellation = default) =>
        RemoveAsync(Named("keys", idOrTeam, "team"), cancellation);

    /// <summary>All teams for the operator, and its own for a team's key.</summary>
    public async Task<TeamStatus[]> ListTeamsAsync(CancellationToken cancellation = default) =>
        (await _server.ReadAsync(HttpMethod.Get, "teams", FarmJson.Default.TeamList, cancellation)).Teams;

    /// <summary>Replaces both of a team's limits. Only the operator may.</summary>
    public Task<TeamStatus> SetQuotaAsync(string team, Quota quota, CancellationToken cancellation = default)
    {
        return _server.ReadAsync(Request, FarmJson.Default.TeamStatus, cancellation);

        HttpRequestMessage Request() =>
            new(HttpMethod.Put, $"{Named("teams", team, "team")}/quota")
            {
                Content = JsonContent.Create(quota, FarmJson.Default.Quota),
            };
    }

    /// <summary>Counts frames and processor seconds; by default those of this month.</summary>
    public Task<UsageReport> GetUsageAsync(
        UsageFilter? filter = null,
        CancellationToken cancellation = default
    )
    {
        filter ??= new UsageFilter();
        var path = With(
            "usage",
            ("from", filter.From?.ToString("O", CultureInfo.InvariantCulture)),
            ("to", filter.To?.ToString("O", CultureInfo.InvariantCulture)),
            ("team", filter.Team),
            ("by", filter.IsByDay ? "day" : null)
        );
        return _server.ReadAsync(HttpMethod.Get, path, FarmJson.Default.UsageReport, cancellation);
    }
}
