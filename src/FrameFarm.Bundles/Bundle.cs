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
    private Bundle(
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

    /// <summary>The table of contents, as UTF-8 JSON.</summary>
    internal ReadOnlyMemory<byte> Manifest { get; }

    /// <summary>The story's data, files and fonts, each under the SHA-256 of its content.</summary>
    internal IReadOnlyDictionary<string, ReadOnlyMemory<byte>> Blobs { get; }

    internal Manifest Contents { get; }

    /// <summary>
    /// Puts a bundle together again from its <see cref="Manifest"/> and <see cref="Blobs"/>.
    /// </summary>
    /// <exception cref="InvalidDataException">
    /// A part is damaged, or from another version of FrameFarm.
    /// </exception>
    internal static Bundle FromParts(
        ReadOnlyMemory<byte> manifest,
        Func<string, ReadOnlyMemory<byte>> readBlob,
        LimitSet limits
    )
    {
        limits.Check(Limit.StorySize, manifest.Length);
        var contents = ReadManifest(manifest.Span);
        if (
            contents.Facts
            is not { Width: > 0, Height: > 0, FpsNumerator: > 0, FpsDenominator: > 0, FrameCount: > 0 }
        )
        {
            throw new InvalidDataException("The bundle's manifest gives an impossible size, rate or length.");
        }

        contents.Facts.CheckLimits(limits);
        limits.Check(Limit.BundleFiles, contents.Resources.Count);
        var blobs = new Dictionary<string, ReadOnlyMemory<byte>>();
        var size = 0L;
        foreach (
            var hash in contents.Resources.Values.Prepend(contents.Vars).Prepend(contents.Story).Distinct()
        )
        {
            // A store may turn the name into a path, so it is checked before it is used.
            if (hash is not { Length: SHA256.HashSizeInBytes * 2 } || !hash.All(char.IsAsciiHexDigitLower))
            {
                throw new InvalidDataException(
                    $"The bundle's manifest names \"{hash}\", which is not a content hash."
                );
            }

            blobs[hash] = readBlob(hash);
            limits.CheckSoFar(Limit.UnpackedSize, size += blobs[hash].Length);
            if (HashOf(blobs[hash].Span) != hash)
            {
                throw new InvalidDataException($"The bundle's part {hash} is damaged.");
            }
        }

        return (contents.Sounds ?? []).All(one =>
            one is { Sound.Rate: >= Sound.SlowestRate and <= Sound.FastestRate }
            && blobs.ContainsKey(one.Blob)
        )
            ? new Bundle(contents, manifest, blobs)
            : throw new InvalidDataException("The bundle's manifest gives a sound that cannot be played.");
    }

    internal static Bundle Create(
        Manifest manifest,
        IReadOnlyDictionary<string, ReadOnlyMemory<byte>> blobs
    ) => new(manifest, JsonSerializer.SerializeToUtf8Bytes(manifest, ManifestJson.Default.Manifest), blobs);

    internal static string HashOf(ReadOnlySpan<byte> content) =>
        Convert.ToHexStringLower(SHA256.HashData(content));

    private static Manifest ReadManifest(ReadOnlySpan<byte> json)
    {
        try
        {
            // The version is read alone, since the rest of a newer manifest may have any shape.
            return JsonSerializer.Deserialize(json, ManifestJson.Default.ManifestHead)?.Version switch
            {
                FrameFarm.Bundles.Manifest.CurrentVersion => JsonSerializer.Deserialize(
                    json,
                    ManifestJson.Default.Manifest
                )!,
                > FrameFarm.Bundles.Manifest.CurrentVersion and var version => throw new InvalidDataException(
                    $"The bundle is in format {version}, from a newer FrameFarm, and this one reads up to "
                        + $"{FrameFarm.Bundles.Manifest.CurrentVersion}. Upgrade this one, or make the bundle again with it."
                ),
                _ => throw new JsonException("There is no such version."),
            };
        }
        catch (JsonException error)
        {
            throw new InvalidDataException("The bundle's manifest is damaged.", error);
        }
    }
}
