using System.Text.Json;
using FrameFarm.Limits;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Bundles;

/// <summary>
/// Puts a bundle together from parts that anyone may have sent. It checks the manifest, names the blobs to
/// fetch, and holds them to the limits as they come.
/// </summary>
internal sealed class BundleBuilder
{
    private readonly ReadOnlyMemory<byte> _manifest;
    private readonly Manifest _contents;
    private readonly LimitSet _limits;
    private readonly BlobTable _blobs = new();
    private long _size;
    private long _held;

    /// <exception cref="InvalidDataException">The manifest is damaged, or from a newer FrameFarm.</exception>
    public BundleBuilder(ReadOnlyMemory<byte> manifest, LimitSet limits)
    {
        limits.Check(Limit.StorySize, manifest.Length);
        _manifest = manifest;
        _limits = limits;
        _contents = ReadManifest(manifest.Span);

        var facts = _contents.Facts;
        if (facts is not { Width: > 0, Height: > 0, FpsNumerator: > 0, FpsDenominator: > 0, FrameCount: > 0 })
        {
            throw new InvalidDataException("The bundle's manifest gives an impossible size, rate or length.");
        }

        facts.CheckLimits(limits);
        limits.Check(Limit.BundleFiles, _contents.Resources.Count);
    }

    /// <summary>The hash of each blob that the manifest names.</summary>
    public IEnumerable<string> ListBlobs()
    {
        string[] hashes = [_contents.Story, _contents.Vars, .. _contents.Resources.Values];
        foreach (var hash in hashes.Distinct())
        {
            // A store may turn the name into a path, so it is checked before it is used.
            if (!Bundle.IsHash(hash))
            {
                throw new InvalidDataException(
                    $"The bundle's manifest names \"{hash}\", which is not a content hash."
                );
            }

            yield return hash;
        }
    }

    /// <param name="content">The caller checks it against the hash.</param>
    public void Add(string hash, ReadOnlyMemory<byte> content)
    {
        _size += content.Length;
        _held += content.Length;
        _limits.CheckSoFar(Limit.UnpackedSize, _size);
        _limits.CheckHeld(_held);
        _blobs.Add(hash, () => content);
    }

    /// <summary>Whether the blob is one for <see cref="AddLongFiles"/>.</summary>
    public bool IsLong(string hash) => _contents.Resources.ContainsKey(Manifest.PiecesOf(hash));

    /// <summary>Call it after the other blobs, among which are the indexes of these.</summary>
    public void AddLongFiles(Func<LongFileIndex, LongFile> open)
    {
        foreach (var hash in ListBlobs().Where(IsLong))
        {
            var digest = new FileDigest(hash, ReadIndex(Manifest.PiecesOf(hash))!.Value);
            _size += digest.Length;
            _limits.CheckSoFar(Limit.UnpackedSize, _size);
            var file = open(new LongFileIndex(digest, ReadIndex(Manifest.PacketsOf(hash))));
            _blobs.Add(hash, () => file.Memory);
        }
    }

    /// <inheritdoc cref="Manifest.ListChunks"/>
    public HashSet<string> ListChunks() => _contents.ListChunks();

    /// <summary>For a blob that is read each time that it is looked at, and never before.</summary>
    public void Defer(string hash, Func<ReadOnlyMemory<byte>> read) => _blobs.Add(hash, read);

    public Bundle Build()
    {
        if (_contents.Sounds?.All(IsPlayable) is false)
        {
            throw new InvalidDataException("The bundle's manifest gives a sound that cannot be played.");
        }

        return new Bundle(_contents, _manifest, _blobs);
    }

    private static Manifest ReadManifest(ReadOnlySpan<byte> json)
    {
        try
        {
            // The version is read alone, since the rest of a newer manifest may have any shape.
            var version = JsonSerializer.Deserialize(json, ManifestJson.Default.ManifestHead)?.Version;
            if (version > Manifest.CurrentVersion)
            {
                throw new InvalidDataException(
                    $"The bundle is in format {version}, from a newer FrameFarm, and this one reads up to "
                        + $"{Manifest.CurrentVersion}. Upgrade this one, or make the bundle again with it."
                );
            }

            if (version is not >= Manifest.FirstVersion)
            {
                throw new JsonException("There is no such version.");
            }

            return JsonSerializer.Deserialize(json, ManifestJson.Default.Manifest)!;
        }
        catch (JsonException error)
        {
            throw new InvalidDataException("The bundle's manifest is damaged.", error);
        }
    }

    private ReadOnlyMemory<byte>? ReadIndex(string name)
    {
        if (!_contents.Resources.TryGetValue(name, out var hash))
        {
            return default(ReadOnlyMemory<byte>?);
        }

        return !IsLong(hash) && _blobs.TryGetValue(hash, out var content)
            ? content
            : throw new InvalidDataException($"The bundle's {name} is damaged.");
    }

    private bool IsPlayable(BundledSound? sound) =>
        sound is { Sound.Rate: >= Sound.SlowestRate and <= Sound.FastestRate }
        && _blobs.ContainsKey(sound.Blob);
}
