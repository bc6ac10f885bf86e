namespace FrameFarm.Bundles;

/// <summary>The files of a bundle that is being made.</summary>
internal sealed class BundleFiles
{
    /// <summary>The hash of each file, by its name.</summary>
    public SortedDictionary<string, string> Resources { get; } = new(StringComparer.Ordinal);

    public Dictionary<string, ReadOnlyMemory<byte>> Blobs { get; } = [];

    /// <summary>A long file brings the list of its pieces with it.</summary>
    public void Add(string name, ReadOnlyMemory<byte> content)
    {
        Resources[name] = Keep(content);
        if (LongFile.Behind(content) is { } file)
        {
            Resources[Manifest.PiecesOf(file.Hash)] = Keep(file.Index.Digest.Pieces);
        }
    }

    /// <summary>Adds a blob with no name, and gives its hash.</summary>
    public string Keep(ReadOnlyMemory<byte> content)
    {
        var hash = content.Hash();
        Blobs[hash] = content;
        return hash;
    }
}
