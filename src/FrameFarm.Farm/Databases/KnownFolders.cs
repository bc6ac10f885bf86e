using Dapper;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;

namespace FrameFarm.Farm.Databases;

/// <summary>
/// Remembers which store was at a path, so that a process that starts while its share is out does not take the
/// bare mount point for an empty store and fail every job.
/// </summary>
internal sealed class KnownFolders(Database database)
{
    public async Task<FolderStore> OpenAsync(string path)
    {
        var name = $"store {Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))}";
        if (await FindNeededMarkAsync(name) is { } mark)
        {
            return new FolderStore(path, mark);
        }

        var store = new FolderStore(path);
        await database.WriteAsync(connection =>
            connection.ExecuteAsync(
                "INSERT INTO secrets VALUES (@name, @Mark) ON CONFLICT (name) DO UPDATE SET value = @Mark",
                new { name, store.Mark }
            )
        );
        return store;
    }

    /// <summary>A farm with no open job and no template may be given a new store.</summary>
    private Task<string?> FindNeededMarkAsync(string name) =>
        database.ReadAsync(connection =>
            connection.QuerySingleOrDefaultAsync<string>(
                """
                SELECT value FROM secrets WHERE name = @name
                  AND (EXISTS (SELECT 1 FROM jobs WHERE state <= @Running) OR EXISTS (SELECT 1 FROM templates))
                """,
                new { name, Running = (int)JobState.Running }
            )
        );
}
