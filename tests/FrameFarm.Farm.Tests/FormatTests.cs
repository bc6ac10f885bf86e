using System.IO.Compression;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;
using Microsoft.Data.Sqlite;

namespace FrameFarm.Farm.Tests;

/// <summary>
/// What an earlier build wrote must stay readable. The samples are never written again: a new format adds its
/// own.
/// </summary>
public sealed class FormatTests : IDisposable
{
    private const string SucceededJob = "7d8c74e5a9a1abd4";
    private const string WaitingJob = "56853f600a3a88fb";

    private static readonly string BundleSample = Sample("bundle-1.zip");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_bundle_of_the_first_format_renders()
    {
        using var renderer = new FrameRenderer(StoryLoader.Load(BundleSample).Bundle);

        Assert.Equal((64, 32), (renderer.Width, renderer.Height));
        Assert.Equal([255, 0, 0, 255], PixelOf(frame: 0, x: 10, y: 30));
        Assert.Equal([0, 0, 0, 0], PixelOf(frame: 5, x: 10, y: 30));
        Assert.Equal([255, 0, 0, 255], PixelOf(frame: 5, x: 50, y: 30));

        byte[] PixelOf(int frame, int x, int y) =>
            renderer.Render(frame).Pixels.Slice(((y * 64) + x) * 4, 4).ToArray();
    }

    [Fact]
    public void A_newer_bundle_is_refused_whatever_else_has_changed()
    {
        var path = _folder.PathOf("newer.zip");
        using (var zip = ZipFile.Open(path, ZipArchiveMode.Create))
        using (var manifest = new StreamWriter(zip.CreateEntry("manifest.json").Open()))
        {
            manifest.Write("""{"facts": "in another shape", "version": 99}""");
        }

        Assert.Contains(
            "format 99, from a newer FrameFarm",
            Assert.Throws<StoryException>(() => StoryLoader.Load(path)).Message
        );
    }

    [Fact]
    public async Task Jobs_of_the_first_format_are_listed_and_one_that_waited_is_rendered()
    {
        await using var node = await TestNode.StartAsync(Restore(), _folder);
        var jobs = (await node.Client.ListAsync()).Jobs;

        Assert.Equal([WaitingJob, SucceededJob], jobs.Select(job => job.Id));
        Assert.Equal(
            (JobState.Succeeded, OutputFormat.Mp4, "a.mp4", 3, 10),
            (jobs[1].State, jobs[1].Format, jobs[1].Name, jobs[1].Priority, jobs[1].FramesRendered)
        );
        Assert.Equal(23, (await node.Client.GetSpecAsync(SucceededJob)).Encoding.Crf);

        // It waits for the engine that it was submitted to, and a retry moves it to this one.
        using var bundle = File.OpenRead(BundleSample);
        await node.Get<Stores.BundleStore>().PublishAsync(BundleArchive.Read(bundle), default);
        await node.Client.CancelAsync(WaitingJob);
        await node.Client.RetryAsync(WaitingJob);
        var ended = await node
            .Client.WatchAsync(WaitingJob)
            .LastAsync()
            .AsTask()
            .WaitAsync(Eventually.Patience);
        Assert.Equal((JobState.Succeeded, 4), (ended.State, ended.FramesDone));
    }

    [Fact]
    public async Task A_newer_job_is_refused()
    {
        var database = Restore(
            "UPDATE grains SET state = x'63ffff' WHERE type = 'job' AND instr(state, CAST('a.mp4' AS BLOB))"
        );
        await using var node = await TestNode.StartAsync(database, _folder, Specs.Options(workers: 0));

        var error = await Assert.ThrowsAsync<FarmException>(() => node.Client.GetAsync(SucceededJob));
        Assert.Contains("format 99 by a newer FrameFarm", error.Message);
        Assert.Equal(JobState.Queued, (await node.Client.GetAsync(WaitingJob)).State);
    }

    [Fact]
    public async Task A_newer_database_is_refused()
    {
        var database = Restore("INSERT INTO migrations VALUES (99)");

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => database.InstallAsync(default));
        Assert.Contains("schema 99 is that of a newer FrameFarm", error.Message);
    }

    private static string Sample(string name) =>
        Repository.PathOf("tests", "FrameFarm.Farm.Tests", "Samples", name);

    private SqliteDatabase Restore(string change = "")
    {
        var database = new SqliteDatabase(_folder.Write("jobs.db", ""));
        using var connection = new SqliteConnection(database.ConnectionString);
        connection.Open();
        using var command = new SqliteCommand(
            File.ReadAllText(Sample("database-1.sql")) + change,
            connection
        );
        command.ExecuteNonQuery();
        return database;
    }
}
