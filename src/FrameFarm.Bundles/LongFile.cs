using System.Buffers;
using System.Runtime.InteropServices;

namespace FrameFarm.Bundles;

/// <summary>What a bundle says of a <see cref="LongFile"/>, so that nobody need read it all again.</summary>
/// <param name="Packets">The table that a probe of the whole file has made, if there is one.</param>
internal sealed record LongFileIndex(FileDigest Digest, ReadOnlyMemory<byte>? Packets = null);

/// <summary>
/// A clip or a sound that stays where it is, on a disk or in a store, and is read a part at a time. It is
/// passed round as memory like any other file, and <see cref="Behind"/> finds it again. Threads may share it.
/// </summary>
internal abstract class LongFile(LongFileIndex index) : LazyBytes(index.Digest.Length)
{
    /// <summary>A shorter file is held in memory, and adds no index to its bundle.</summary>
    public const int LeastLength = 16 << 20;

    /// <summary>
    /// For parts of up to 4 MB. The shared pool keeps a buffer for each thread, and would lose it with each of
    /// the short-lived threads that read these.
    /// </summary>
    public static ArrayPool<byte> Buffers { get; } = ArrayPool<byte>.Create(4 << 20, maxArraysPerBucket: 16);

    public LongFileIndex Index => index;

    public string Hash => index.Digest.Hash;

    /// <summary>Null for any other memory, and for a part of a long file.</summary>
    public static LongFile? Behind(ReadOnlyMemory<byte> content) =>
        MemoryMarshal.TryGetMemoryManager(content, out LongFile? file) && content.Equals(file.Memory)
            ? file
            : null;

    /// <summary>Fills the target, which must not reach past the end. It may wait for a store.</summary>
    /// <exception cref="IOException">The bytes cannot be had, or are not those that were hashed.</exception>
    public abstract void Read(long offset, Span<byte> target);

    protected override byte[] ReadWhole()
    {
        var content = new byte[Length];
        Read(0, content);
        return content;
    }
}
