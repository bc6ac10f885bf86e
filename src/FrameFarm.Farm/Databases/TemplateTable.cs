using Dapper;
using FrameFarm.Farm.Orders;
using FrameFarm.Farm.Stores;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Farm.Databases;

/// <summary>Each version of each template. Its files are in the store.</summary>
internal sealed class TemplateTable(Database database)
{
    /// <summary>Stores a template as the version after the latest, whichever it claims to be.</summary>
    public async Task<StoredTemplate> AddAsync(StoredTemplate template, StoredFile project)
    {
        const string Insert = """
            INSERT INTO templates (team, name, version, store_key, project, facts)
            VALUES (@team, @Name, @Version, @key, @project, @facts) ON CONFLICT DO NOTHING
            """;

        // Of two uploads at once, the one that loses takes the next number.
        while (true)
        {
            var latest = await FindAsync(template.Team, template.Name, version: null);
            var next = template with { Version = (latest?.Template.Version ?? 0) + 1 };
            var values = new
            {
                team = Columns.Team(next.Team),
                next.Name,
                next.Version,
                key = StoreKeys.Project(project.Hash),
                project = OrderJson.Write(project),
                facts = OrderJson.Write(next),
            };
            if (await database.WriteAsync(connection => connection.ExecuteAsync(Insert, values)) == 1)
            {
                return next;
            }
        }
    }

    /// <param name="version">With null, the latest.</param>
    public async Task<(StoredTemplate Template, StoredFile Project)?> FindAsync(
        string? team,
        string name,
        int? version
    )
    {
        const string Query = """
            SELECT facts, project FROM templates
            WHERE team = @team AND name = @name AND version = coalesce(@version, version)
            ORDER BY version DESC LIMIT 1
            """;
        var values = new
        {
            team = Columns.Team(team),
            name = Columns.Text(name),
            version,
        };
        var (facts, project) = await database.ReadAsync(connection =>
            connection.QuerySingleOrDefaultAsync<(string?, string)>(Query, values)
        );
        return facts is null
            ? null
            : (OrderJson.Read<StoredTemplate>(facts), OrderJson.Read<StoredFile>(project));
    }

    /// <summary>The latest version of each, by team and then by name.</summary>
    /// <param name="team">With null, everyone's.</param>
    public async Task<StoredTemplate[]> ListAsync(string? team)
    {
        var query = $"""
            SELECT facts FROM templates WHERE (team, name, version) IN (
              SELECT team, name, max(version) FROM templates WHERE {(team is null ? "TRUE" : "team = @team")}
              GROUP BY team, name
            )
            """;
        var all = await database.ReadAsync(connection =>
            connection.QueryAsync<string>(query, new { team = Columns.Team(team) })
        );
        return
        [
            .. all.Select(OrderJson.Read<StoredTemplate>)
                .OrderBy(one => one.Team, StringComparer.Ordinal)
                .ThenBy(one => one.Name, StringComparer.Ordinal),
        ];
    }

    /// <summary>Whether there was one of that name.</summary>
    public async Task<bool> DeleteAsync(string? team, string name)
    {
        var versions = await database.WriteAsync(connection =>
            connection.ExecuteAsync(
                "DELETE FROM templates WHERE team = @team AND name = @name",
                new { team = Columns.Team(team), name = Columns.Text(name) }
            )
        );
        return versions > 0;
    }

    /// <summary>The keys of the files that the store must keep for them.</summary>
    public async Task<HashSet<string>> ListKeysAsync() =>
        [
            .. await database.ReadAsync(connection =>
                connection.QueryAsync<string>("SELECT store_key FROM templates")
            ),
        ];
}
