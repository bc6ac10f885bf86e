using System.Runtime.InteropServices;
using FrameFarm.Html.Identity;

namespace FrameFarm.Html.Images;

/// <summary>The bytes of an image file, which compare by their content.</summary>
internal sealed class EncodedBytes : IEquatable<EncodedBytes>, IHasIdentity
{
    /// <summary>The hash samples the middle of the file, since files from one tool start alike.</summary>
    private const int BytesHashed = 1024;

    private readonly ReadOnlyMemory<byte> _bytes;
    private readonly int _hash;

    public EncodedBytes(ReadOnlyMemory<byte> bytes)
    {
        _bytes = bytes;
        var hash = default(HashCode);
        hash.Add(bytes.Length);
        hash.AddBytes(bytes.Span.Slice(bytes.Length / 2, Math.Min(BytesHashed, bytes.Length / 2)));
        _hash = hash.ToHashCode();
    }

    public object Identity => _bytes;

    public int Length => _bytes.Length;

    /// <summary>Bytes that are read on demand may be gone by the time that a cache compares them.</summary>
    public bool IsInMemory => MemoryMarshal.TryGetArray(_bytes, out _);

    public bool Equals(EncodedBytes? other)
    {
        if (other is null)
        {
            return false;
        }

        if (_bytes.Equals(other._bytes))
        {
            return true;
        }

        var mayMatch = _hash == other._hash && IsInMemory && other.IsInMemory;
        return mayMatch && _bytes.Span.SequenceEqual(other._bytes.Span);
    }

    public override bool Equals(object? obj) => Equals(obj as EncodedBytes);

    public override int GetHashCode() => _hash;
}
