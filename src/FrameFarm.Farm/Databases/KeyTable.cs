using Dapper;
using FrameFarm.Farm.Teams;

namespace FrameFarm.Farm.Databases;

/// <summary>The teams' keys, each stored as its hash alone.</summary>
internal sealed class KeyTable(Database database)
{
    /// <summary>Makes its team too, if that is new.</summary>
    /// <param name="quota">With null, the team keeps the one that it has.</param>
    /// <returns>False if another team has its name in another case, and then nothing is stored.</returns>
    public Task<bool> AddAsync(ApiKey key, string hash, Quota? quota) =>
        database.WriteAsync(async connection =>
        {
            const string AddTeam = "INSERT INTO teams (name) VALUES (@Name) ON CONFLICT DO NOTHING";
            const string AddKey = """
                INSERT INTO api_keys SELECT @Id, name, @hash, @createdAt FROM teams WHERE name = @Name
                """;
            var values = new
            {
                key.Id,
                key.Name,
                hash,
                createdAt = key.CreatedAt.UtcTicks,
            };
            await connection.ExecuteAsync(AddTeam, values);
            if (quota is not null)
            {
                await TeamTable.SetQuotaAsync(connection, key.Name, quota);
            }

            return await connection.ExecuteAsync(AddKey, values) == 1;
        });

    /// <summary>By their hashes.</summary>
    public async Task<Dictionary<string, ApiKey>> ListAsync()
    {
        var rows = await database.ReadAsync(connection =>
            connection.QueryAsync<(string Hash, string Id, string Team, long CreatedAt)>(
                "SELECT hash, id, team, created_at FROM api_keys"
            )
        );
        return rows.ToDictionary(
            row => row.Hash,
            row => new ApiKey
            {
                Id = row.Id,
                Name = row.Team,
                CreatedAt = Columns.TimeOf(row.CreatedAt),
            }
        );
    }

    /// <summary>Whether there was any. The team stays, with all that it has.</summary>
    public Task<bool> DeleteAsync(string idOrTeam) =>
        database.WriteAsync(async connection =>
            await connection.ExecuteAsync(
                "DELETE FROM api_keys WHERE id = @name OR team = @name",
                new { name = Columns.Text(idOrTeam) }
            ) > 0
        );
}
