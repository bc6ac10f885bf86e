using System.IO.Compression;
using FrameFarm.Bundles;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Databases;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Farm.Tests;

public sealed class LongFootageTests(Seaweed seaweed) : IClassFixture<Seaweed>, IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("folder", "clip.mp4")]
    [InlineData("folder", "clip.mkv")]
    [InlineData("s3", "clip.mov")]
    public async Task A_node_reads_only_a_small_share_of_a_clip(string kind, string name)
    {
        var story = await LongClip.MakeStoryAsync(_folder, name);
        var (clip, once) = (_folder.PathOf($"story/{name}"), _folder.PathOf(name));
        File.Move(clip, once);
        await Tool.OutputAsync(
            "ffmpeg",
            "-v",
            "error",
            "-stream_loop",
            "2",
            "-i",
            once,
            "-an",
            "-c",
            "copy",
            clip
        );
        var sent = StoryLoader.Load(story).Bundle;
        var store = await PublishAsync(sent, kind);

        using var renderer = new FrameRenderer(await FetchAsync(store, sent));

        Assert.Equal((36, 37), (NumberAt(renderer, 136), NumberAt(renderer, 137)));

        // Much of it is the 5 MB that a probe may read of any file's start.
        Assert.InRange(store.BytesRead, 1, ClipOf(sent).Length / 6);
    }

    [Fact]
    public async Task A_farm_renders_some_frames_of_a_long_clip_with_their_sound()
    {
        var bundle = await LoadAsync();
        await using var node = await TestNode.StartAsync(new SqliteDatabase(_folder.PathOf("a.db")), _folder);

        var settings = new RenderSettings(OutputFormat.Mp4) { Frames = "40-44" };
        var job = await node.Client.SubmitAsync(bundle, new JobRequest(settings));
        job = await node.Client.WatchAsync(job.Id).LastAsync();

        Assert.True(job.State == JobState.Succeeded, job.Error);
        var path = _folder.PathOf("out.mp4");
        await node.Get<IStore>().CopyToAsync(StoreKeys.Output(job.Id), path, default);
        var frames = await Footage.FramesAsync(path, LongClip.Width, LongClip.Height);
        Assert.Equal([40, 41, 42, 43, 44], frames.Select(frame => Footage.NumberOf(frame[0])));
        Assert.InRange((await Footage.SamplesAsync(path))[10_000..40_000].Max(), 0.11, 0.14);
    }

    [Fact]
    public async Task A_damaged_piece_is_never_shown_and_its_file_is_dropped()
    {
        var sent = await LoadAsync();
        var store = await PublishAsync(sent);
        var key = StoreKeys.Blob(ClipOf(sent).Hash);
        using (var file = File.OpenWrite(_folder.PathOf($"store/{key}")))
        {
            file.Position = file.Length * 3 / 4;
            file.Write("damage"u8);
        }

        using var renderer = new FrameRenderer(await FetchAsync(store, sent));

        Assert.Equal(2, NumberAt(renderer, 2));
        Assert.Contains("has been dropped", Assert.Throws<IOException>(() => renderer.Render(45)).Message);
        Assert.False(await store.TouchAsync(key, default));
    }

    [Fact]
    public async Task A_wrong_list_of_pieces_does_not_cost_other_bundles_the_file()
    {
        var bundle = await LoadAsync();
        var clip = ClipOf(bundle);
        var pieces = clip.Index.Digest.Pieces.ToArray();
        pieces[sizeof(long)] ^= 1;
        var sent = bundle.With([new(Manifest.PiecesOf(clip.Hash), pieces)]);
        var store = await PublishAsync(sent);
        var fetched = await FetchAsync(store, sent);

        var error = Assert.Throws<IOException>(() => ClipOf(fetched).Read(0, new byte[1]));

        Assert.Contains("Make the bundle again", error.Message);
        Assert.True(await store.TouchAsync(StoreKeys.Blob(clip.Hash), default));
    }

    [Fact]
    public async Task An_outage_in_the_middle_of_a_clip_is_the_stores_fault_and_passes()
    {
        var sent = await LoadAsync();
        var store = await PublishAsync(sent);
        var fetched = await FetchAsync(store, sent);
        using (var renderer = new FrameRenderer(fetched))
        {
            renderer.Render(0);
            store.IsAway = true;
            Assert.Throws<StoreAwayException>(() => renderer.Render(45));
        }

        store.IsAway = false;
        using var again = new FrameRenderer(fetched);
        Assert.Equal(45, NumberAt(again, 45));
    }

    [Fact]
    public async Task A_table_of_packets_that_is_cut_short_is_refused()
    {
        var bundle = await LoadAsync();
        var name = Manifest.PacketsOf(ClipOf(bundle).Hash);
        var sent = bundle.With([new(name, bundle.ReadFile(name)!.Value[..^1])]);
        var fetched = await FetchAsync(await PublishAsync(sent), sent);

        var error = Assert.Throws<StoryException>(() =>
        {
            using var renderer = new FrameRenderer(fetched);
            renderer.Render(0);
        });

        Assert.Contains("clip.mp4 has a damaged index", error.Message);
    }

    [Fact]
    public async Task A_zip_is_played_where_it_lies_or_from_a_copy_and_is_checked()
    {
        var bundle = await LoadAsync();
        var (path, repacked) = (_folder.PathOf("story.zip"), _folder.PathOf("repacked.zip"));
        using (var zip = File.Create(path))
        {
            BundleArchive.Write(bundle, zip);
        }

        ZipFile.ExtractToDirectory(path, _folder.PathOf("unzipped"));
        ZipFile.CreateFromDirectory(_folder.PathOf("unzipped"), repacked);
        var bytes = File.ReadAllBytes(path);
        Bundle[] opened =
        [
            StoryLoader.Load(path).Bundle,
            StoryLoader.Load(repacked).Bundle,
            BundleArchive.Read(new MemoryStream(bytes)),
        ];
        foreach (var read in opened)
        {
            using var renderer = new FrameRenderer(read);
            Assert.Equal(bundle.Hash, read.Hash);
            Assert.Equal(ClipOf(bundle).Hash, ClipOf(read).Hash);
            Assert.Equal(21, NumberAt(renderer, 21));
        }

        bytes[bytes.Length / 2] ^= 1;
        File.WriteAllBytes(_folder.PathOf("damaged.zip"), bytes);
        var error = Assert.Throws<StoryException>(() => StoryLoader.Load(_folder.PathOf("damaged.zip")));
        Assert.Contains("is damaged", error.Message);
    }

    [Fact]
    public async Task A_long_clip_that_changes_or_is_cut_short_is_noticed()
    {
        var story = await LongClip.MakeStoryAsync(_folder, "clip.mkv");
        using var renderer = new FrameRenderer(StoryLoader.Load(story).Bundle);
        using (
            var file = new FileStream(
                _folder.PathOf("story/clip.mkv"),
                FileMode.Open,
                FileAccess.Write,
                FileShare.ReadWrite
            )
        )
        {
            file.SetLength(file.Length / 2);
        }

        Assert.Contains(
            "changed while it was in use",
            Assert.Throws<IOException>(() => renderer.Render(0)).Message
        );
        Assert.Contains(
            "clip.mkv is damaged",
            Assert.Throws<StoryException>(() => StoryLoader.Load(story)).Message
        );
    }

    [Fact]
    public async Task A_long_clip_counts_among_all_files_but_not_among_those_in_memory()
    {
        var story = await LongClip.MakeStoryAsync(_folder);

        Assert.True(ClipOf(Load(Limit.HeldSize)).Length > 10_000_000);
        Assert.Contains(
            "--max-unpacked-size",
            Assert.Throws<StoryException>(() => Load(Limit.UnpackedSize)).Message
        );

        Bundle Load(Limit lowered) =>
            StoryLoader
                .Load(story, new StoryOptions { Limits = LimitSet.Defaults.With(lowered, 10_000_000) })
                .Bundle;
    }

    [Fact]
    public void A_file_of_over_2_GB_is_read_in_parts_and_never_whole()
    {
        ReadOnlyMemory<byte> content = new Positions(length: 5_000_000_000).Memory;
        var part = new byte[2];

        content.CopyPart(4_999_999_998, part);

        Assert.Equal(5_000_000_000, content.FullLength());
        Assert.Equal([4_999_999_998 % 251, 4_999_999_999 % 251], part.Select(value => (long)value));
        Assert.Throws<LimitException>(() => content.ToArray());
    }

    private static LongFile ClipOf(Bundle bundle) =>
        bundle.Blobs.Values.Select(LongFile.Behind).OfType<LongFile>().Single();

    private static int NumberAt(FrameRenderer renderer, int frame) =>
        Footage.NumberOf(renderer.Render(frame).Pixels.Span[0]);

    private static Task<Bundle> FetchAsync(IStore store, Bundle sent) =>
        new BundleStore(store, LimitSet.Defaults).GetAsync(sent.Hash);

    private async Task<Bundle> LoadAsync() => StoryLoader.Load(await LongClip.MakeStoryAsync(_folder)).Bundle;

    private async Task<MeteredStore> PublishAsync(Bundle bundle, string kind = "folder")
    {
        IStore store =
            kind == "s3"
                ? new S3Store(
                    $"s3://{Seaweed.Bucket}/{Guid.NewGuid()}",
                    seaweed.Client,
                    _folder.PathOf("scratch")
                )
                : new FolderStore(_folder.PathOf("store"));
        await new BundleStore(store, LimitSet.Defaults).PublishAsync(bundle, default);
        return new MeteredStore(store);
    }

    /// <summary>Each byte tells its place.</summary>
    private sealed class Positions(long length) : LongFile(new LongFileIndex(DigestOf(length)))
    {
        public override void Read(long offset, Span<byte> target)
        {
            for (var at = 0; at < target.Length; at++)
            {
                target[at] = (byte)((offset + at) % 251);
            }
        }

        private static FileDigest DigestOf(long length)
        {
            var hashes = new byte[((length / FileDigest.PieceLength) + 1) * 32];
            return new FileDigest(new string('a', 64), (byte[])[.. BitConverter.GetBytes(length), .. hashes]);
        }
    }

    /// <summary>Counts what is fetched. Whatever is opened counts as read whole.</summary>
    private sealed class MeteredStore(IStore store) : IStore
    {
        private long _bytesRead;

        public long BytesRead => Interlocked.Read(ref _bytesRead);

        public bool IsAway { get; set; }

        public Task ReadAsync(string key, long offset, Memory<byte> target, CancellationToken cancellation)
        {
            Interlocked.Add(ref _bytesRead, target.Length);
            return IsAway
                ? throw new StoreAwayException("It is away.")
                : store.ReadAsync(key, offset, target, cancellation);
        }

        public async Task<Stream> OpenAsync(string key, CancellationToken cancellation)
        {
            var stream = await store.OpenAsync(key, cancellation);
            Interlocked.Add(ref _bytesRead, stream.Length);
            return stream;
        }

        public Task CopyToAsync(string key, string path, CancellationToken cancellation) =>
            throw new NotSupportedException();

        public ScratchPath NewScratch() => store.NewScratch();

        public Task<bool> TouchAsync(string key, CancellationToken cancellation) =>
            store.TouchAsync(key, cancellation);

        public Task PutAsync(string key, string path, CancellationToken cancellation) =>
            store.PutAsync(key, path, cancellation);

        public Task DeleteAsync(string key, CancellationToken cancellation) =>
            store.DeleteAsync(key, cancellation);

        public IAsyncEnumerable<StoreEntry> List(string folder) => store.List(folder);

        public void SweepScratch(DateTimeOffset unusedSince) => store.SweepScratch(unusedSince);
    }
}
