using System.Net;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Jobs;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Npgsql;
using Orleans.Configuration;
using Orleans.Runtime.MembershipService;
using Orleans.Storage;

namespace FrameFarm.Farm.Tests;

/// <summary>Holds the schema to what Orleans' own providers expect of it.</summary>
public sealed class DatabaseTests(Postgres postgres) : IClassFixture<Postgres>, IDisposable
{
    private static readonly GrainId Grain = GrainId.Create("test", "it's a key");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Nodes_that_start_together_install_the_schema_once_and_refuse_a_newer_one()
    {
        var connection = await postgres.CreateDatabaseAsync();
        await Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(_ => Task.Run(() => new PostgresDatabase(connection).InstallAsync(default)))
        );

        await using var source = NpgsqlDataSource.Create(connection);
        Assert.Equal(2L, await source.CreateCommand("SELECT count(*) FROM migrations").ExecuteScalarAsync());
        await source.CreateCommand("INSERT INTO migrations VALUES (999)").ExecuteNonQueryAsync();
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() =>
            new PostgresDatabase(connection).InstallAsync(default)
        );
        Assert.Contains("newer FrameFarm", error.Message);
    }

    [Theory, InlineData("postgres"), InlineData("sqlite")]
    public async Task A_stale_writer_can_neither_write_nor_clear(string kind)
    {
        Database database =
            kind == "sqlite"
                ? new SqliteDatabase(_folder.PathOf("a.db"))
                : new PostgresDatabase(await postgres.CreateDatabaseAsync());
        await using var node = await TestNode.StartAsync(database, _folder);
        var storage = node.Get<IGrainStorage>();
        var owner = await ReadAsync();
        var early = await ReadAsync();
        await WriteAsync(owner, 1);
        await Assert.ThrowsAsync<InconsistentStateException>(() => WriteAsync(early, 9));

        var stale = await ReadAsync();
        await WriteAsync(owner, 2);
        await Assert.ThrowsAsync<InconsistentStateException>(() => WriteAsync(stale, 9));
        await Assert.ThrowsAsync<InconsistentStateException>(() =>
            storage.ClearStateAsync("job", Grain, stale)
        );
        Assert.Equal(2, (await ReadAsync()).State!.FramesRendered);

        await storage.ClearStateAsync("job", Grain, owner);
        await Assert.ThrowsAsync<InconsistentStateException>(() => WriteAsync(stale, 9));
        Assert.False((await ReadAsync()).RecordExists);
        await WriteAsync(owner, 3);
        Assert.Equal(3, (await ReadAsync()).State!.FramesRendered);

        async Task<GrainState<JobRecord>> ReadAsync()
        {
            var state = new GrainState<JobRecord>(new JobRecord());
            await storage.ReadStateAsync("job", Grain, state);
            return state;
        }

        Task WriteAsync(GrainState<JobRecord> state, int frames)
        {
            state.State = new JobRecord { FramesRendered = frames };
            return storage.WriteStateAsync("job", Grain, state);
        }
    }

    [Fact]
    public async Task Membership_changes_need_the_latest_version_and_only_the_dead_are_cleaned_up()
    {
        await using var node = await TestNode.StartAsync(
            new PostgresDatabase(await postgres.CreateDatabaseAsync()),
            _folder
        );
        var table = ActivatorUtilities.CreateInstance<AdoNetClusteringTable>(
            node.Get<IServiceProvider>(),
            Options.Create(new ClusterOptions { ClusterId = "other" })
        );
        await table.InitializeMembershipTableAsync(true);
        var live = Entry(1);
        var dead = Entry(2);

        var empty = await table.ReadAllAsync();
        Assert.True(await table.InsertRowAsync(live, empty.Version.Next()));
        Assert.False(await table.InsertRowAsync(dead, empty.Version.Next()));
        var one = await table.ReadAllAsync();
        Assert.False(await table.InsertRowAsync(live, one.Version.Next()));
        Assert.True(await table.InsertRowAsync(dead, one.Version.Next()));

        var two = await table.ReadAllAsync();
        var tag = two.Members[0].Item2;
        dead.Status = SiloStatus.Dead;
        Assert.False(await table.UpdateRowAsync(dead, tag, one.Version.Next()));
        Assert.True(await table.UpdateRowAsync(dead, tag, two.Version.Next()));

        await table.CleanupDefunctSiloEntriesAsync(DateTimeOffset.UtcNow.AddDays(-2));
        Assert.Equal(2, (await table.ReadAllAsync()).Members.Count);
        await table.CleanupDefunctSiloEntriesAsync(DateTimeOffset.UtcNow);
        Assert.Equal(live.SiloAddress, Assert.Single((await table.ReadAllAsync()).Members).Item1.SiloAddress);

        static MembershipEntry Entry(int generation) =>
            new()
            {
                SiloAddress = SiloAddress.New(IPAddress.Loopback, 1, generation),
                SiloName = "silo",
                HostName = "host",
                Status = SiloStatus.Active,
                StartTime = DateTime.UtcNow.AddDays(-1),
                IAmAliveTime = DateTime.UtcNow.AddDays(-1),
            };
    }
}
