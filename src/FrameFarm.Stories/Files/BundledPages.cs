using System.Globalization;
using System.Text;
using FrameFarm.Bundles;
using FrameFarm.Compiling;
using FrameFarm.Limits;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Stories.Files;

/// <summary>Gives a renderer the answers that <see cref="KeptPages"/> put among a bundle's files.</summary>
internal sealed class BundledPages(Bundle story, LimitSet limits) : IPageLoader
{
    public int? Measure(PageRequest page)
    {
        if (story.ReadFile(KeptPages.LengthOf(page)) is not { } digits)
        {
            return 0;
        }

        var text = Encoding.UTF8.GetString(digits.Span);
        return int.TryParse(text, CultureInfo.InvariantCulture, out var frames) ? frames : null;
    }

    public LoadedPage? Load(PageRequest page, int frames)
    {
        try
        {
            var manifest = story.ReadFile(KeptPages.ManifestOf(page));
            return manifest is null && page.Path is null ? null : new LoadedPage(Assemble(manifest), [], []);
        }
        catch (InvalidDataException error)
        {
            throw page.Place.Error($"Its page is damaged. Make the bundle again. {error.Message}");
        }
    }

    /// <summary>Its blobs are the story's own, whose hashes have been checked.</summary>
    private Bundle Assemble(ReadOnlyMemory<byte>? manifest)
    {
        var builder = new BundleBuilder(manifest ?? throw Lack("manifest"), limits);
        foreach (var hash in builder.ListBlobs())
        {
            builder.Defer(
                hash,
                story.Blobs.ContainsKey(hash) ? () => story.Blobs[hash] : throw Lack($"part {hash}")
            );
        }

        var page = builder.Build();
        var hasPages = page.Contents.Resources.Keys.Any(KeptPages.IsOwnName);
        return hasPages ? throw new InvalidDataException("It has pages of its own.") : page;
    }

    private static InvalidDataException Lack(string what) => new($"It has no {what}.");
}
