using System.Text.Json.Serialization;

namespace FrameFarm.Farm.Teams;

/// <summary>A key with which a team uses a farm. A team may have several.</summary>
public sealed record ApiKey
{
    /// <summary>What the farm knows it by. It is no secret.</summary>
    public required string Id { get; init; }

    /// <summary>That of its team.</summary>
    public required string Name { get; init; }

    /// <summary>When it was made.</summary>
    public required DateTimeOffset CreatedAt { get; init; }

    /// <summary>
    /// The secret itself. It is given only when the key is made, since the farm keeps only its hash.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Key { get; init; }
}

/// <summary>The keys that have not been revoked, by team and then by age.</summary>
internal sealed record KeyList(ApiKey[] Keys);

/// <param name="Name">That of a team, which is made if it is new.</param>
/// <param name="Quota">With none, the team keeps the one that it has.</param>
internal sealed record KeyRequest(string Name, Quota? Quota = null);
