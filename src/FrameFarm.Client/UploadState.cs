namespace FrameFarm.Farm.Client;

/// <summary>How far a file that is uploaded in parts has come.</summary>
/// <param name="IsWhole">The farm has the file. If not, and no part is missing, it is joining them.</param>
/// <param name="MissingParts">Their numbers, which count from 0.</param>
internal sealed record UploadState(bool IsWhole, int[] MissingParts)
{
    /// <summary>Of each part but the last. A broken connection costs no more than the parts on their way.</summary>
    public const int PartLength = 4 << 20;

    /// <summary>On an empty body or part of a form, it names the uploaded blob that is the content.</summary>
    public const string BlobHeader = "FrameFarm-Blob";
}
