using System.Net;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using FrameFarm.Farm.Tests.Outages;
using FrameFarm.Limits;
using FrameFarm.Stories;
using Microsoft.Extensions.DependencyInjection;

namespace FrameFarm.Farm.Tests;

public sealed class StoreTests(Seaweed seaweed) : IClassFixture<Seaweed>, IDisposable
{
    private static readonly string Key = StoreKeys.Output("job");

    private readonly TempFolder _folder = new();
    private readonly string _prefix = $"{Guid.NewGuid()}/farm";

    private string Url => $"s3://{Seaweed.Bucket}/{_prefix}/";

    public void Dispose() => _folder.Dispose();

    [Theory, InlineData("folder"), InlineData("s3")]
    public async Task What_is_put_can_be_found_read_from_anywhere_copied_and_deleted(string kind)
    {
        var store = Open(kind);
        Assert.False(await store.TouchAsync(Key, default));
        await store.WriteAsync(Key, "older");
        await store.WriteAsync(Key, "0123456789");
        Assert.True(await store.TouchAsync(Key, default));

        await using (var stream = await store.OpenAsync(Key, default))
        {
            stream.Seek(-3, SeekOrigin.End);
            Assert.Equal("789", await new StreamReader(stream).ReadToEndAsync());
        }

        await store.CopyToAsync(Key, _folder.PathOf("copy"), default);
        Assert.Equal("0123456789", File.ReadAllText(_folder.PathOf("copy")));
        await store.DeleteAsync(Key, default);
        await Assert.ThrowsAsync<FileNotFoundException>(() => store.OpenAsync(Key, default));
    }

    [Theory, InlineData("folder"), InlineData("s3")]
    public async Task A_sweep_spares_what_was_used_and_what_is_not_the_farms(string kind)
    {
        var store = Open(kind);
        string[] keys = [Key, StoreKeys.Output("used"), "frames/holiday.png"];
        await Task.WhenAll(keys.Select(key => store.WriteAsync(key, "x")));

        // S3's dates are in whole seconds.
        await Task.Delay(100);
        var cutoff = DateTimeOffset.UtcNow;
        await Task.Delay(1100);
        await store.TouchAsync(keys[1], default);
        await store.SweepAsync(cutoff, default);

        var kept = await Task.WhenAll(keys.Select(key => store.TouchAsync(key, default)));
        Assert.Equal([false, true, true], kept);
    }

    [Fact]
    public async Task Trimming_removes_the_least_recently_used_until_the_rest_fit()
    {
        var store = new FolderStore(_folder.Root);
        string[] keys =
        [
            .. Enumerable.Range(0, 4).Select(age => StoreKeys.Result(Specs.Film(1), [$"{age}"])),
        ];
        foreach (var (age, key) in keys.Index())
        {
            await store.WriteAsync(key, "ten bytes.");
            File.SetLastWriteTimeUtc(_folder.PathOf(key), DateTime.UtcNow.AddDays(-age));
        }

        await store.TrimAsync(maxBytes: 25, inUseSince: DateTimeOffset.UtcNow.AddDays(-2.5), default);
        Assert.Equal([true, true, true, false], keys.Select(key => File.Exists(_folder.PathOf(key))));
        await store.TrimAsync(maxBytes: 25, inUseSince: DateTimeOffset.UtcNow, default);
        Assert.Equal([true, true, false, false], keys.Select(key => File.Exists(_folder.PathOf(key))));
    }

    [Fact]
    public async Task A_server_trims_its_store_and_counts_a_hit_as_a_use()
    {
        var results = new ResultStore(Open("folder"));
        string[] keys =
        [
            .. Enumerable.Range(0, 3).Select(age => StoreKeys.Result(Specs.Film(1), [$"{age}"])),
        ];
        foreach (var (age, key) in keys.Index())
        {
            await results.PutAsync(key, [new byte[1000]], run: 1, default);
            File.SetLastWriteTimeUtc(_folder.PathOf($"store/{key}"), DateTime.UtcNow.AddHours(-1 - age));
        }

        Assert.Equal(1, await results.FindAsync(keys[2], default));
        await using var server = await TestNode.StartAsync(
            new SqliteDatabase(_folder.PathOf("a.db")),
            _folder,
            change: services => services.AddRetention(TimeSpan.FromDays(7), 2500)
        );
        await Eventually.TrueAsync(() =>
            Directory.GetFiles(_folder.PathOf("store/segments")).Length < keys.Length
        );
        Assert.Equal([true, false, true], keys.Select(key => File.Exists(_folder.PathOf($"store/{key}"))));
    }

    [Fact]
    public async Task A_claim_can_be_made_while_another_process_is_trying_it()
    {
        var path = _folder.PathOf($"a{Claim.Extension}");
        var claiming = Task.Run(() =>
            Enumerable.Range(0, 300).ToList().ForEach(_ => Claim.Make(path).Dispose())
        );
        while (!claiming.IsCompleted)
        {
            Claim.IsHeld(path);
        }

        await claiming;
        Assert.False(File.Exists(path));
    }

    [Fact]
    public async Task A_node_fetches_an_asset_once_and_checks_its_hash()
    {
        var store = Open("folder");
        var path = _folder.Write("story.json", SampleStory.Json(3));
        var first = StoryLoader.Load(path).Bundle;
        var second = StoryLoader.Load(path, new StoryOptions { Seed = 1 }).Bundle;
        var bundles = new BundleStore(store, LimitSet.Defaults);
        await Task.WhenAll(bundles.PublishAsync(first, default), bundles.PublishAsync(second, default));
        await bundles.GetAsync(first.Hash);
        await Task.WhenAll(
            first.Blobs.Keys.Select(hash => store.WriteAsync(StoreKeys.Blob(hash), "damaged"))
        );

        Assert.Equal(second.Hash, (await bundles.GetAsync(second.Hash)).Hash);
        await Assert.ThrowsAsync<InvalidDataException>(() =>
            new BundleStore(store, LimitSet.Defaults).GetAsync(second.Hash)
        );
    }

    [Fact]
    public async Task Bundles_that_are_fetched_at_once_share_one_copy_of_an_asset()
    {
        var bundles = new BundleStore(Open("folder"), LimitSet.Defaults);
        var path = _folder.Write("story.json", SampleStory.Json(3));
        var sent = Enumerable
            .Range(0, 20)
            .Select(seed => StoryLoader.Load(path, new StoryOptions { Seed = seed }).Bundle)
            .ToList();
        await Task.WhenAll(sent.Select(bundle => bundles.PublishAsync(bundle, default)));

        var fetched = await Task.WhenAll(sent.Select(bundle => bundles.GetAsync(bundle.Hash)));

        Assert.Single(fetched.Select(bundle => bundle.Blobs[bundle.Contents.Story]).Distinct());
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task A_large_file_goes_to_S3_in_parts(bool isUnsigned)
    {
        var store = new S3Store(Url, seaweed.Client, _folder.PathOf("scratch"))
        {
            SendsUnsignedPayloads = isUnsigned,
        };
        var content = new byte[17 << 20];
        new Random(1).NextBytes(content);
        File.WriteAllBytes(_folder.PathOf("large"), content);

        await store.PutAsync(Key, _folder.PathOf("large"), default);
        var stored = await seaweed.Client.GetObjectMetadataAsync(Seaweed.Bucket, $"{_prefix}/{Key}");
        Assert.EndsWith("-2\"", stored.ETag);

        Assert.True(await store.TouchAsync(Key, default));
        await store.CopyToAsync(Key, _folder.PathOf("copy"), default);
        Assert.True(content.SequenceEqual(File.ReadAllBytes(_folder.PathOf("copy"))));
    }

    [Fact]
    public async Task A_sweep_aborts_the_farms_own_old_uploads_and_no_others()
    {
        var store = Open("s3");
        string[] keys = [$"{_prefix}/holiday.mp4", $"{_prefix}/{Key}"];
        foreach (var key in keys)
        {
            var upload = await seaweed.Client.InitiateMultipartUploadAsync(Seaweed.Bucket, key);
            await seaweed.Client.UploadPartAsync(
                new()
                {
                    BucketName = Seaweed.Bucket,
                    Key = key,
                    UploadId = upload.UploadId,
                    PartNumber = 1,
                    FilePath = _folder.Write("part", "half"),
                }
            );
        }

        await store.SweepUploadsAsync(DateTimeOffset.UtcNow.AddHours(-1), default);
        Assert.Equal(keys, await ListUploadsAsync());
        await store.SweepUploadsAsync(DateTimeOffset.UtcNow.AddHours(1), default);
        Assert.Equal(keys[..1], await ListUploadsAsync());

        async Task<string[]> ListUploadsAsync()
        {
            var page = await seaweed.Client.ListMultipartUploadsAsync(Seaweed.Bucket, _prefix);
            return [.. page.MultipartUploads.Select(upload => upload.Key).Order()];
        }
    }

    [Fact]
    public async Task S3_refuses_a_reader_who_writes_and_anyone_who_names_another_bucket()
    {
        var guest = new S3Store(Url, seaweed.ClientOf("guest"), _folder.Root);
        var lost = new S3Store("s3://no-such-bucket", seaweed.Client, _folder.Root);

        await guest.ProbeAsync(alsoWrite: false, default);
        await Assert.ThrowsAsync<StoreRefusedException>(() => guest.ProbeAsync(alsoWrite: true, default));
        await Assert.ThrowsAsync<StoreRefusedException>(() => lost.ProbeAsync(alsoWrite: false, default));
    }

    [Fact]
    public async Task A_job_renders_on_S3_is_found_there_again_and_is_gone_with_its_output()
    {
        var store = Open("s3");
        await using var node = await TestNode.StartAsync(
            new SqliteDatabase(_folder.PathOf("a.db")),
            _folder,
            change: services => services.AddSingleton(store)
        );
        var bundle = StoryLoader.Load(_folder.Write("story.json", SampleStory.Json(5))).Bundle;

        var (first, film) = await RenderAsync();
        var (second, again) = await RenderAsync();

        Assert.Equal((5, 5), (first.FramesRendered, second.FramesCached));
        Assert.Equal(film, again);
        await store.DeleteAsync(StoreKeys.Output(first.Id), default);
        var gone = await Assert.ThrowsAsync<FarmException>(() => node.Client.OpenOutputAsync(first.Id));
        Assert.Equal(HttpStatusCode.Gone, gone.Status);

        async Task<(JobStatus, string)> RenderAsync()
        {
            var job = await node.Client.SubmitAsync(
                bundle,
                new JobRequest(new RenderSettings(OutputFormat.Mp4))
            );
            await Eventually.TrueAsync(async () => (job = await node.Client.GetAsync(job.Id)).HasEnded());
            Assert.Null(job.Error);
            return (job, await store.ReadAsync(StoreKeys.Output(job.Id)));
        }
    }

    private IStore Open(string kind) =>
        kind == "s3"
            ? new S3Store(Url, seaweed.Client, _folder.PathOf("scratch"))
            : new FolderStore(_folder.PathOf("store"));
}
