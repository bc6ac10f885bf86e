using System.Buffers.Binary;
using System.Security.Cryptography;

namespace FrameFarm.Bundles;

/// <summary>
/// The SHA-256 of a file and that of each piece of it, by which any part can be checked without the rest.
/// </summary>
internal sealed class FileDigest
{
    /// <summary>Of each piece but the last. Bundles rest on it, so it can never change.</summary>
    public const int PieceLength = 256 << 10;

    private const int HashLength = SHA256.HashSizeInBytes;

    /// <param name="pieces">As <see cref="Pieces"/> gave them.</param>
    /// <exception cref="InvalidDataException">They are not whole.</exception>
    public FileDigest(string hash, ReadOnlyMemory<byte> pieces)
    {
        var isValid =
            BinaryPrimitives.TryReadInt64LittleEndian(pieces.Span, out var length)
            && length > 0
            && pieces.Length == SizeOfList(length);
        if (!isValid)
        {
            throw new InvalidDataException($"The bundle's list of the pieces of {hash} is damaged.");
        }

        Hash = hash;
        Length = length;
        Pieces = pieces;
    }

    /// <summary>Of the whole file, in hex.</summary>
    public string Hash { get; }

    public long Length { get; }

    /// <summary>As a bundle holds them: the file's length in 8 bytes, and then the hash of each piece.</summary>
    public ReadOnlyMemory<byte> Pieces { get; }

    /// <exception cref="EndOfStreamException">The stream has less than that length left.</exception>
    public static FileDigest Of(Stream content, long length, CancellationToken cancellation)
    {
        var pieces = new byte[SizeOfList(length)];
        BinaryPrimitives.WriteInt64LittleEndian(pieces, length);
        using var whole = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = new byte[PieceLength];
        for (long offset = 0; offset < length; offset += PieceLength)
        {
            cancellation.ThrowIfCancellationRequested();
            var piece = buffer.AsSpan(0, (int)Math.Min(PieceLength, length - offset));
            content.ReadExactly(piece);
            whole.AppendData(piece);
            SHA256.HashData(piece, pieces.AsSpan(PlaceOf(offset)));
        }

        return new FileDigest(Convert.ToHexStringLower(whole.GetHashAndReset()), pieces);
    }

    /// <summary>Whether these are the file's bytes at an offset. They must be whole pieces.</summary>
    public bool Matches(long offset, ReadOnlySpan<byte> content)
    {
        Span<byte> found = stackalloc byte[HashLength];
        for (var at = 0; at < content.Length; at += PieceLength)
        {
            SHA256.HashData(content.Slice(at, Math.Min(PieceLength, content.Length - at)), found);
            if (!Pieces.Span[PlaceOf(offset + at)..].StartsWith(found))
            {
                return false;
            }
        }

        return true;
    }

    private static long SizeOfList(long length) =>
        sizeof(long) + ((((length - 1) / PieceLength) + 1) * HashLength);

    private static int PlaceOf(long offset) => sizeof(long) + ((int)(offset / PieceLength) * HashLength);
}
