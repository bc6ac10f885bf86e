using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Teams;

namespace FrameFarm.Server.Requests;

/// <summary>
/// Makes, revokes and recognises the teams' keys. It reads them all at once and keeps them for a moment, so
/// the number of queries does not follow the number of requests.
/// </summary>
internal sealed partial class KeyRing(KeyTable table, TimeProvider clock)
{
    private const string Prefix = "ffk_";

    /// <summary>How long a key that another server has revoked may still work here.</summary>
    private static readonly TimeSpan TrustedFor = TimeSpan.FromSeconds(2);

    /// <summary>
    /// An unknown key may be a new one, so it waits for the next reading. This spaces those out.
    /// </summary>
    private static readonly TimeSpan BetweenReadings = TimeSpan.FromSeconds(0.25);

    private readonly long _born = clock.GetTimestamp();
    private readonly Lock _lock = new();
    private Task<Reading>? _next;
    private TimeSpan _nextStartsAt = -BetweenReadings;
    private TimeSpan _revokedAt = TimeSpan.MinValue;
    private Reading? _latest;

    private TimeSpan Now => clock.GetElapsedTime(_born);

    public static bool MayBeOne(string secret) => secret.StartsWith(Prefix, StringComparison.Ordinal);

    /// <exception cref="BadRequestException">No team can have that name.</exception>
    public async Task<ApiKey> CreateAsync(KeyRequest request)
    {
        var name = request.Name;
        if (!TeamName().IsMatch(name) || name.Equals(TeamStatus.Operator, StringComparison.OrdinalIgnoreCase))
        {
            throw new BadRequestException(
                $"name: \"{name}\" cannot be a team's name. Use up to 64 letters from A to Z, digits, dashes, "
                    + "underscores and dots, start with a letter or a digit, "
                    + $"and avoid \"{TeamStatus.Operator}\" and \"key_\"."
            );
        }

        var key = new ApiKey
        {
            Id = $"key_{RandomNumberGenerator.GetHexString(12, lowercase: true)}",
            Name = name,
            CreatedAt = clock.GetUtcNow(),
            Key = Prefix + RandomNumberGenerator.GetHexString(64, lowercase: true),
        };
        return await table.AddAsync(key, HashOf(key.Key), request.Quota)
            ? key
            : throw new FarmException(
                HttpStatusCode.Conflict,
                $"name: a team has the name \"{name}\" in another case. Spell it as that team does, or choose another."
            );
    }

    public async Task<ApiKey[]> ListAsync() =>
        [
            .. (await table.ListAsync())
                .Values.OrderBy(key => key.Name, StringComparer.Ordinal)
                .ThenBy(key => key.CreatedAt),
        ];

    /// <exception cref="FarmException">There is no such key.</exception>
    public async Task RevokeAsync(string idOrTeam)
    {
        if (!await table.DeleteAsync(idOrTeam))
        {
            throw new FarmException(
                HttpStatusCode.NotFound,
                $"No key has the id or the name \"{idOrTeam}\"."
            );
        }

        lock (_lock)
        {
            _revokedAt = Now;
        }
    }

    /// <summary>Null if it is no team's key.</summary>
    public async Task<string?> FindTeamAsync(string secret, CancellationToken cancellation)
    {
        var hash = HashOf(secret);
        return (await FindAsync(keys => keys.GetValueOrDefault(hash), cancellation))?.Name;
    }

    public async Task<bool> HasKeyAsync(string team, CancellationToken cancellation) =>
        await FindAsync(keys => keys.Values.FirstOrDefault(key => key.Name == team), cancellation)
            is not null;

    /// <summary>A key is random and long, so unlike a password it needs no slow hash and no salt.</summary>
    private static string HashOf(string secret) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    private async Task<ApiKey?> FindAsync(
        Func<Dictionary<string, ApiKey>, ApiKey?> find,
        CancellationToken cancellation
    )
    {
        Task<Reading> next;
        lock (_lock)
        {
            var now = Now;
            var isFresh =
                _latest is not null && _latest.StartedAt > _revokedAt && now - _latest.StartedAt < TrustedFor;
            if (isFresh && find(_latest!.Keys) is { } known)
            {
                return known;
            }

            // A reading that has begun may have missed a key that was made just before this request.
            if (_next is null || _nextStartsAt < now)
            {
                _nextStartsAt = new[] { now, _nextStartsAt + BetweenReadings }.Max();
                _next = ReadAfterAsync(_nextStartsAt - now);
            }

            next = _next;
        }

        return find((await next.WaitAsync(cancellation)).Keys);
    }

    private async Task<Reading> ReadAfterAsync(TimeSpan delay)
    {
        await Task.Delay(delay, clock);
        var startedAt = Now;
        var reading = new Reading(await table.ListAsync(), startedAt);
        lock (_lock)
        {
            _latest = _latest?.StartedAt > startedAt ? _latest : reading;
        }

        return reading;
    }

    /// <summary>No name looks like a key's id, so that either can say which keys are meant.</summary>
    [GeneratedRegex(@"^(?!key_)[A-Za-z0-9][A-Za-z0-9._-]{0,63}\z")]
    private static partial Regex TeamName();

    /// <param name="Keys">By their hashes.</param>
    private sealed record Reading(Dictionary<string, ApiKey> Keys, TimeSpan StartedAt);
}
