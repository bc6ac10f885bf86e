using System.Security.Cryptography;
using Dapper;

namespace FrameFarm.Farm.Databases;

/// <summary>Random values that all of a farm's servers share, and that outlast them.</summary>
internal sealed class SecretTable(Database database)
{
    /// <summary>The first server to ask for one makes it.</summary>
    public Task<string> GetAsync(string name) =>
        database.WriteAsync(async connection =>
        {
            var values = new { name, value = RandomNumberGenerator.GetHexString(64) };
            await connection.ExecuteAsync(
                "INSERT INTO secrets VALUES (@name, @value) ON CONFLICT DO NOTHING",
                values
            );
            return await connection.QuerySingleAsync<string>(
                "SELECT value FROM secrets WHERE name = @name",
                values
            );
        });
}
