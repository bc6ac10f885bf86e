using FrameFarm.Stories.Bundles;

namespace FrameFarm.Bundles;

/// <summary>
/// What may be asked of any of a bundle's files. Its span would bring a <see cref="LongFile"/> into memory,
/// and these do not.
/// </summary>
internal static class FileContents
{
    /// <summary>Whole pieces of a long file, so that none is fetched twice.</summary>
    private const int CopiedAtOnce = 16 * FileDigest.PieceLength;

    public static long FullLength(this ReadOnlyMemory<byte> content) =>
        LongFile.Behind(content)?.Length ?? content.Length;

    /// <summary>The SHA-256, in hex.</summary>
    public static string Hash(this ReadOnlyMemory<byte> content) =>
        LongFile.Behind(content)?.Hash ?? Bundle.HashOf(content.Span);

    /// <summary>Fills the target from an offset on.</summary>
    public static void CopyPart(this ReadOnlyMemory<byte> content, long offset, Span<byte> target)
    {
        if (LongFile.Behind(content) is { } file)
        {
            file.Read(offset, target);
        }
        else
        {
            content.Span.Slice((int)offset, target.Length).CopyTo(target);
        }
    }

    public static void WriteTo(this ReadOnlyMemory<byte> content, Stream target)
    {
        foreach (var part in InParts(content))
        {
            target.Write(part.Span);
        }
    }

    public static async Task WriteToAsync(
        this ReadOnlyMemory<byte> content,
        Stream target,
        CancellationToken cancellation
    )
    {
        foreach (var part in InParts(content))
        {
            await target.WriteAsync(part, cancellation);
        }
    }

    /// <summary>The content in parts, each of which is valid until the next.</summary>
    private static IEnumerable<ReadOnlyMemory<byte>> InParts(ReadOnlyMemory<byte> content)
    {
        if (LongFile.Behind(content) is not { } file)
        {
            yield return content;
            yield break;
        }

        var buffer = new byte[CopiedAtOnce];
        for (long offset = 0; offset < file.Length; offset += buffer.Length)
        {
            var part = buffer.AsMemory(0, (int)Math.Min(buffer.Length, file.Length - offset));
            file.Read(offset, part.Span);
            yield return part;
        }
    }
}
