using System.Security.Cryptography;
using System.Text;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Planning;

namespace FrameFarm.Farm.Stores;

/// <summary>Names what a store holds. A result's key hashes all that its bytes depend on, so a result that is there is right.</summary>
public static class StoreKeys
{
    /// <summary>The folders of a store. Nothing outside them is ever removed.</summary>
    internal static IReadOnlyList<string> Folders { get; } = ["blobs", "frames", "segments", "outputs"];

    /// <summary>A bundle's manifest, or one of its files.</summary>
    /// <exception cref="BadRequestException">The text is not a SHA-256 in lower-case hex.</exception>
    public static string Blob(string hash) => hash is { Length: SHA256.HashSizeInBytes * 2 } && hash.All(char.IsAsciiHexDigitLower)
        ? $"blobs/{hash}"
        : throw new BadRequestException($"\"{hash}\" is not a content hash. Give a SHA-256 in lower-case hex.");

    public static string Output(string jobId) => $"outputs/{Hash($"{jobId}")}";

    internal static string Frame(JobSpec job, int frame) =>
        $"frames/{Hash($"{job.Versions.Engine} {job.Bundle} {job.Scale:R} {frame}")}.png";

    internal static string Segment(JobSpec job, FrameRange range) =>
        $"segments/{Hash($"{job.Versions} {job.Bundle} {job.Scale:R} {job.Preset} {job.Crf} {range.Start} {range.Count}")}.mp4";

    /// <summary>A store may be in a place where a user keeps other things, and those are not ours to remove.</summary>
    internal static bool IsNamedByHash(string path) =>
        Path.GetFileNameWithoutExtension(path) is { Length: 32 or 64 } name && name.All(char.IsAsciiHexDigitLower);

    private static string Hash(FormattableString text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(FormattableString.Invariant(text))).AsSpan(0, 16));
}
