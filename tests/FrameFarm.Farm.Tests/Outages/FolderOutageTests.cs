using FrameFarm.Farm.Files;
using FrameFarm.Farm.Stores;
using FrameFarm.Limits;
using FrameFarm.Stories;

namespace FrameFarm.Farm.Tests.Outages;

public sealed class FolderOutageTests : IDisposable
{
    private static readonly string Key = StoreKeys.Output("job");

    private readonly TempFolder _folder = new();

    private string Root => _folder.PathOf("store");

    private string Away => _folder.PathOf("away");

    public void Dispose() => _folder.Dispose();

    [
        Theory,
        InlineData("nothing"),
        InlineData("a file"),
        InlineData("a mount point"),
        InlineData("a new store")
    ]
    public async Task A_share_that_has_dropped_out_is_away_and_nothing_is_written_in_its_place(string left)
    {
        var store = new FolderStore(Root);
        await store.WriteAsync(Key, "kept");
        Directory.Move(Root, Away);
        _ = left switch
        {
            "a file" => _folder.Write("store", ""),
            "a mount point" => Directory.CreateDirectory(Root),
            "a new store" => new FolderStore(Root),
            _ => new object(),
        };
        var before = ListRoot();

        foreach (var call in store.EveryCall(Key, _folder))
        {
            await Assert.ThrowsAsync<StoreAwayException>(call);
        }

        Assert.Throws<StoreAwayException>(store.NewScratch);
        await Assert.ThrowsAsync<StoreAwayException>(() => new ResultStore(store).FindAsync(Key, default));
        Assert.Equal(before, ListRoot());
        if (Path.Exists(Root))
        {
            Directory.Move(Root, _folder.PathOf("stand-in"));
        }

        Directory.Move(Away, Root);
        Assert.Equal("kept", await store.ReadAsync(Key));

        string[] ListRoot() =>
            Directory.Exists(Root)
                ? Directory.GetFileSystemEntries(Root, "*", SearchOption.AllDirectories)
                : [];
    }

    [Fact]
    public async Task An_older_store_under_the_mount_is_not_taken_for_the_share_unless_it_is_given_the_mark()
    {
        await new FolderStore(Away).WriteAsync(Key, "older");
        var store = new FolderStore(Root);

        Directory.Delete(Root, recursive: true);
        Directory.Move(Away, Root);

        var away = await Assert.ThrowsAsync<StoreAwayException>(() => store.ReadAsync(Key));
        var mark = Path.Combine(Root, store.Mark);
        Assert.Contains($"make the empty folder {mark}", away.Message);
        Directory.CreateDirectory(mark);
        Assert.Equal("older", await store.ReadAsync(Key));
    }

    [Fact]
    public async Task A_store_whose_folders_were_removed_is_there_and_empty()
    {
        var store = new FolderStore(Root);
        await store.WriteAsync(Key, "old");
        Directory.Delete(_folder.PathOf("store/outputs"), recursive: true);
        Directory.Delete(_folder.PathOf("store/scratch"));

        Assert.False(await store.TouchAsync(Key, default));
        Assert.Empty(await store.List("outputs").ToListAsync());
        await store.DeleteAsync(Key, default);
        var missing = await Assert.ThrowsAsync<FileNotFoundException>(() => store.OpenAsync(Key, default));
        Assert.True(StoreFaults.IsMissingOutput(missing));
        await store.WriteAsync(Key, "new");
        Assert.Equal("new", await store.ReadAsync(Key));
    }

    [Fact]
    public async Task A_call_that_hangs_passes_its_deadline()
    {
        // Opening a named pipe waits for its other end, as a call to a hung mount waits for its server.
        var store = new FolderStore(Root) { Patience = TimeSpan.FromSeconds(0.2) };
        var pipe = Path.Combine(Root, Key);
        await Tool.OutputAsync("mkfifo", pipe);

        var error = await Assert.ThrowsAsync<StoreAwayException>(() => store.OpenAsync(Key, default));

        Assert.Contains("gave no answer for 0.2 s", error.Message);
        File.OpenHandle(pipe, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite).Dispose();
    }

    [Fact]
    public async Task A_grain_which_runs_one_thing_at_a_time_can_make_the_calls_that_block()
    {
        var store = new FolderStore(Root);
        await store.WriteAsync(Key, "text");
        await using var stream = await store.OpenAsync(Key, default);
        var grain = new TaskFactory(new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler);

        var reading = grain.StartNew(() =>
        {
            store.NewScratch().Dispose();
            store.SweepScratch(DateTimeOffset.UtcNow);
            return stream.ReadByte();
        });

        Assert.Equal('t', await reading.WaitAsync(Eventually.Patience));
    }

    [Fact]
    public async Task A_large_file_is_copied_whole()
    {
        var store = new FolderStore(Root);
        var text = string.Concat(Enumerable.Range(0, 1_500_000));
        await store.WriteAsync(Key, text);

        await store.CopyToAsync(Key, _folder.PathOf("copy"), default);

        Assert.Equal(text, File.ReadAllText(_folder.PathOf("copy")));
    }

    [Fact]
    public async Task A_bundle_whose_fetch_met_an_outage_is_neither_dropped_nor_given_up()
    {
        var bundles = new BundleStore(new FolderStore(Root), LimitSet.Defaults);
        var bundle = StoryLoader.Load(_folder.Write("story.json", SampleStory.Json(3))).Bundle;
        await bundles.PublishAsync(bundle, default);

        Directory.Move(Root, Away);
        await Assert.ThrowsAsync<StoreAwayException>(() => bundles.GetAsync(bundle.Hash));
        Directory.Move(Away, Root);

        Assert.Equal(bundle.Hash, (await bundles.GetAsync(bundle.Hash)).Hash);
    }

    [Fact]
    public void A_file_that_is_being_read_is_replaced_where_nothing_moves_onto_an_open_one()
    {
        var target = _folder.Write("target", "old");
        using var reader = new StreamReader(BusyFiles.OpenRead(target));

        BusyFiles.Replace(_folder.Write("source", "new"), target, _folder.Root, MoveAsWindowsDoes);

        Assert.Equal(("old", "new"), (reader.ReadToEnd(), File.ReadAllText(target)));
        Assert.Equal([target], Directory.GetFileSystemEntries(_folder.Root));

        static void MoveAsWindowsDoes(string from, string to) =>
            File.Move(from, File.Exists(to) ? throw new UnauthorizedAccessException() : to);
    }

    [Fact]
    public void A_claim_whose_handle_is_only_closed_as_by_a_kill_stays_and_is_not_held()
    {
        var path = _folder.PathOf($"a{Claim.Extension}");
        var claim = Claim.Make(path);
        Assert.True(Claim.IsHeld(path));

        claim.SafeFileHandle.Dispose();

        Assert.Equal((true, false), (File.Exists(path), Claim.IsHeld(path)));
    }
}
