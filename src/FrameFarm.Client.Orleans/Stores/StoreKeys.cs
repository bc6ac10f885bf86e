using System.Security.Cryptography;
using System.Text;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Farm.Stores;

/// <summary>
/// Names what a store holds. A result's key hashes all that its bytes depend on, so a result that is there is
/// right.
/// </summary>
internal static class StoreKeys
{
    internal static IReadOnlyList<string> ResultFolders { get; } = ["ranges", "frames", "segments"];

    /// <summary>
    /// It is apart from the <see cref="Folders"/>, since a template is kept whatever its age.
    /// </summary>
    internal const string ProjectFolder = "projects";

    /// <summary>The folders of a store. Nothing outside them and that of projects is ever removed.</summary>
    internal static IReadOnlyList<string> Folders { get; } = ["blobs", "outputs", .. ResultFolders];

    /// <summary>A bundle's manifest, or one of its files.</summary>
    /// <exception cref="BadRequestException">The text is not a SHA-256 in lower-case hex.</exception>
    public static string Blob(string hash) =>
        Bundle.IsHash(hash)
            ? $"blobs/{hash}"
            : throw new BadRequestException(
                $"\"{hash}\" is not a content hash. Give a SHA-256 in lower-case hex."
            );

    /// <summary>
    /// Is there if the team has uploaded that blob. It is too short for any client to name as a blob.
    /// </summary>
    public static string Receipt(string team, string hash) => $"blobs/{Hash($"{team} {hash}")}";

    /// <summary>A part of a blob that a team is still uploading. No client can name it as a blob either.</summary>
    public static string UploadPart(string? team, string hash, int number) =>
        $"blobs/{Hash($"{team}\n{Blob(hash)}\n{number}")}";

    /// <summary>A story's file, or the zip of its folder, as it was uploaded.</summary>
    public static string Project(string hash) => $"{ProjectFolder}/{hash}";

    public static string Output(string jobId) => $"outputs/{Hash($"{jobId}")}";

    /// <summary>
    /// An image file or a segment, named by what its frames show and not by where in which story they are.
    /// </summary>
    /// <param name="browser">The version of the one that paints any of the frames.</param>
    internal static string Result(JobSpec job, IEnumerable<string> fingerprints, string? browser = null)
    {
        var folder = job.Format.IsMadeOfStills ? "frames" : "segments";
        var shown = string.Join(',', fingerprints);
        return $"{folder}/{Hash($"{RecipeOf(job, browser)} {shown}")}";
    }

    /// <summary>
    /// The list of a range's results. Only a video's recipe names the ffmpeg that decodes clips, so for
    /// images of a story with clips each run makes its own list, from fingerprints that do name it.
    /// </summary>
    internal static string Range(JobSpec job, FrameRange range)
    {
        var run = job.ShowsClips && !job.Format.IsVideo ? job.Run : 0;
        var recipe = RecipeOf(job, job.BrowserOf(range));
        return $"ranges/{Hash($"{recipe} {job.Bundle} {run} {job.Scale:R} {range.Start} {range.Count}")}";
    }

    /// <summary>
    /// A store may be in a place where a user keeps other things, and those are not ours to remove.
    /// </summary>
    internal static bool IsNamedByHash(string path) =>
        Path.GetFileName(path) is { Length: 32 or 64 } name && name.All(char.IsAsciiHexDigitLower);

    /// <summary>Teams share no results, or a cached frame would tell one what another has rendered.</summary>
    private static string RecipeOf(JobSpec job, string? browser)
    {
        var recipe = browser is null ? job.Recipe : $"{job.Recipe} {browser}";
        return job.Team is null ? recipe : $"{job.Team}\n{recipe}";
    }

    /// <summary>Half of a SHA-256 is plenty to keep keys apart.</summary>
    private static string Hash(FormattableString text)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(FormattableString.Invariant(text)));
        return Convert.ToHexStringLower(hash.AsSpan(0, SHA256.HashSizeInBytes / 2));
    }
}
