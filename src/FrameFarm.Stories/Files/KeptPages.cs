using System.Text;
using FrameFarm.Bundles;
using FrameFarm.Compiling;
using FrameFarm.Limits;
using FrameFarm.Stories.Downloads;

namespace FrameFarm.Stories.Files;

/// <summary>
/// Keeps what a loader answers as files for the story's bundle, under names that no URL resolves to.
/// </summary>
/// <param name="budget">The story's. Each page is held to the limits by itself.</param>
internal sealed class KeptPages(IPageLoader loader, Budget budget) : IPageLoader
{
    private const string Prefix = "scene:";

    public Dictionary<string, ReadOnlyMemory<byte>> Files { get; } = [];

    public List<LoadedPage> Loaded { get; } = [];

    public static bool IsOwnName(string name) => name.StartsWith(Prefix, StringComparison.Ordinal);

    public static string LengthOf(PageRequest page) => $"{Prefix}length:{page.Number}";

    public static string ManifestOf(PageRequest page) => $"{Prefix}manifest:{page.Number}";

    public int? Measure(PageRequest page)
    {
        var frames = budget.Aside(_ => loader.Measure(page));
        if (frames != 0)
        {
            Files[LengthOf(page)] = Encoding.UTF8.GetBytes(FormattableString.Invariant($"{frames}"));
        }

        return frames;
    }

    public LoadedPage? Load(PageRequest page, int frames)
    {
        if (budget.Aside(_ => loader.Load(page, frames)) is not { Bundle: var bundle } loaded)
        {
            return null;
        }

        Loaded.Add(loaded);
        Files[ManifestOf(page)] = bundle.Manifest;

        // A node fetches a chunk only when it comes to its frames, and knows it by its name.
        var chunks = bundle.Contents.ListChunks();
        foreach (var (hash, content) in bundle.Blobs)
        {
            Files[$"{(chunks.Contains(hash) ? Manifest.ChunkPrefix : Prefix)}{hash}"] = content;
        }

        // What a script shows is on the story's own page, which asks for it by the same name.
        var shownByScripts = bundle.Contents.Resources.Where(file => page.Path is null && IsUrl(file.Key));
        foreach (var (name, hash) in shownByScripts)
        {
            Files[name] = bundle.Blobs[hash];
        }

        budget.Limits.CheckSoFar(Limit.BundleFiles, Files.Count);
        return loaded;
    }

    /// <summary>As against a name that FrameFarm has given to a font or to a part of a recording.</summary>
    private static bool IsUrl(string name) => Downloader.Takes(name) || !name.Contains(':');
}
