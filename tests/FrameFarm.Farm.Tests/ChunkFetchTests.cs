using FrameFarm.Bundles;
using FrameFarm.Farm.Stores;
using FrameFarm.Limits;
using FrameFarm.Stories;

namespace FrameFarm.Farm.Tests;

public sealed class ChunkFetchTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_node_reads_only_the_chunks_that_it_looks_at_but_a_server_checks_all()
    {
        var chunks = new Dictionary<string, ReadOnlyMemory<byte>>
        {
            [$"{Manifest.ChunkPrefix}0"] = new byte[] { 1 },
            [$"{Manifest.ChunkPrefix}600"] = new byte[] { 2 },
        };
        var bundle = StoryLoader.Load(_folder.Write("story.json", SampleStory.Json(1))).Bundle.With(chunks);
        var (first, second) = (HashOf(0), HashOf(600));
        var store = new FolderStore(_folder.PathOf("store"));
        var bundles = new BundleStore(store, LimitSet.Defaults);
        await bundles.PublishAsync(bundle, default);

        var tight = LimitSet.Defaults.With(
            Limit.UnpackedSize,
            bundle.Blobs.Values.Sum(blob => blob.Length) - 1
        );
        await Assert.ThrowsAsync<LimitException>(() =>
            new BundleStore(store, tight).GetCheckedAsync(bundle.Hash)
        );

        await store.DeleteAsync(StoreKeys.Blob(second), default);
        var fetched = await bundles.GetAsync(bundle.Hash);
        Assert.Equal([1], fetched.Blobs[first].ToArray());
        Assert.Throws<FileNotFoundException>(() => fetched.Blobs[second]);
        await Assert.ThrowsAsync<FileNotFoundException>(() => bundles.GetCheckedAsync(bundle.Hash));

        string HashOf(int frame) => bundle.Contents.Resources[$"{Manifest.ChunkPrefix}{frame}"];
    }
}
