using System.Collections;

namespace FrameFarm.Bundles;

/// <summary>
/// A bundle's blobs by their hashes, of which some may be read only when they are looked at.
/// </summary>
internal sealed class BlobTable : IReadOnlyDictionary<string, ReadOnlyMemory<byte>>
{
    private readonly Dictionary<string, Func<ReadOnlyMemory<byte>>> _readers = [];

    public int Count => _readers.Count;

    public IEnumerable<string> Keys => _readers.Keys;

    public IEnumerable<ReadOnlyMemory<byte>> Values => _readers.Values.Select(read => read());

    public ReadOnlyMemory<byte> this[string key] => _readers[key]();

    public void Add(string hash, Func<ReadOnlyMemory<byte>> read) => _readers[hash] = read;

    public bool ContainsKey(string key) => _readers.ContainsKey(key);

    public bool TryGetValue(string key, out ReadOnlyMemory<byte> value)
    {
        value = ContainsKey(key) ? this[key] : default;
        return ContainsKey(key);
    }

    public IEnumerator<KeyValuePair<string, ReadOnlyMemory<byte>>> GetEnumerator() =>
        Keys.Select(hash => KeyValuePair.Create(hash, this[hash])).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
