using System.Security.Cryptography;
using System.Text.Json;
using FrameFarm.Bundles;
using FrameFarm.Limits;

namespace FrameFarm.Stories.Bundles;

/// <summary>
/// A story as plain data with every file and font that it uses: all that a renderer may read. It never
/// changes, and threads may share it.
/// </summary>
public sealed class Bundle
{
    internal Bundle(
        Manifest manifest,
        ReadOnlyMemory<byte> manifestBytes,
        IReadOnlyDictionary<string, ReadOnlyMemory<byte>> blobs
    )
    {
        Contents = manifest;
        Manifest = manifestBytes;
        Blobs = blobs;
        Hash = HashOf(manifestBytes.Span);
    }

    /// <summary>The SHA-256 of the manifest, in hex. Bundles with one hash give the same frames.</summary>
    public string Hash { get; }

    /// <summary>
    /// The hash but for the moment that <c>now()</c> gives, so the same whenever the story is loaded.
    /// </summary>
    internal string TimelessHash =>
        Contents.Now is null ? Hash : Create(Contents with { Now = null }, Blobs).Hash;

    /// <summary>The story's size, rate and length.</summary>
    public StoryFacts Facts => Contents.Facts;

    internal StoryOutline Outline => Contents.Outline ?? StoryOutline.Empty;

    internal IReadOnlyList<BundledSound> Sounds => Contents.Sounds ?? [];

    /// <inheritdoc cref="Manifest.BrowserFrames"/>
    internal IReadOnlyList<Stretch> BrowserFrames => Contents.BrowserFrames ?? [];

    /// <summary>The table of contents, as UTF-8 JSON.</summary>
    internal ReadOnlyMemory<byte> Manifest { get; }

    /// <summary>
    /// The story's data, files and fonts, each under the SHA-256 of its content. Any may be a
    /// <see cref="LongFile"/>, so copy them through <see cref="FileContents"/>.
    /// </summary>
    internal IReadOnlyDictionary<string, ReadOnlyMemory<byte>> Blobs { get; }

    internal Manifest Contents { get; }

    /// <summary>All that a farm stores of it, by hash: the blobs and, last, the manifest.</summary>
    internal IEnumerable<KeyValuePair<string, ReadOnlyMemory<byte>>> Parts =>
        Blobs.Append(KeyValuePair.Create(Hash, Manifest));

    /// <summary>The same bundle, with more files.</summary>
    internal Bundle With(IEnumerable<KeyValuePair<string, ReadOnlyMemory<byte>>> files)
    {
        var all = new BundleFiles();
        foreach (var (name, hash) in Contents.Resources)
        {
            all.Resources[name] = hash;
        }

        foreach (var (hash, content) in Blobs)
        {
            all.Blobs[hash] = content;
        }

        foreach (var (name, content) in files)
        {
            all.Add(name, content);
        }

        return Create(Contents with { Resources = all.Resources }, all.Blobs);
    }

    /// <summary>The same bundle, less some of its files.</summary>
    internal Bundle Without(IReadOnlySet<string> files)
    {
        var kept = Contents.Resources.Where(file => !files.Contains(file.Key)).ToDictionary();
        string[] hashes = [Contents.Story, Contents.Vars, .. kept.Values];
        var manifest = Contents with
        {
            Resources = new SortedDictionary<string, string>(kept, StringComparer.Ordinal),
        };
        return Create(manifest, hashes.Distinct().ToDictionary(hash => hash, hash => Blobs[hash]));
    }

    /// <summary>Null if it has no file of that name.</summary>
    internal ReadOnlyMemory<byte>? ReadFile(string name) =>
        Contents.Resources.TryGetValue(name, out var hash) ? Blobs[hash] : default(ReadOnlyMemory<byte>?);

    internal bool NeedsBrowserAt(int frame) => BrowserFrames.Any(stretch => stretch.Contains(frame));

    /// <summary>
    /// Puts a bundle together again from its <see cref="Manifest"/> and <see cref="Blobs"/>.
    /// </summary>
    /// <param name="openLong">Gives a long file that it has checked. With none, those too are read whole.</param>
    /// <exception cref="InvalidDataException">
    /// A part is damaged, or from another version of FrameFarm.
    /// </exception>
    internal static Bundle FromParts(
        ReadOnlyMemory<byte> manifest,
        Func<string, ReadOnlyMemory<byte>> readBlob,
        LimitSet limits,
        Func<LongFileIndex, LongFile>? openLong = null
    )
    {
        var builder = new BundleBuilder(manifest, limits);
        foreach (var hash in builder.ListBlobs().Where(hash => openLong is null || !builder.IsLong(hash)))
        {
            var content = readBlob(hash);
            builder.Add(hash, content);
            if (HashOf(content.Span) != hash)
            {
                throw new InvalidDataException($"The bundle's part {hash} is damaged.");
            }
        }

        if (openLong is not null)
        {
            builder.AddLongFiles(openLong);
        }

        return builder.Build();
    }

    internal static Bundle Create(
        Manifest manifest,
        IReadOnlyDictionary<string, ReadOnlyMemory<byte>> blobs
    ) => new(manifest, JsonSerializer.SerializeToUtf8Bytes(manifest, ManifestJson.Default.Manifest), blobs);

    internal static string HashOf(ReadOnlySpan<byte> content) =>
        Convert.ToHexStringLower(SHA256.HashData(content));

    /// <summary>Whether the text has the form that <see cref="HashOf"/> gives.</summary>
    internal static bool IsHash(string? text) =>
        text is { Length: SHA256.HashSizeInBytes * 2 } && text.All(char.IsAsciiHexDigitLower);
}
