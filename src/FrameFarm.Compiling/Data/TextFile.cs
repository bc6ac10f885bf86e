using System.Text;
using FrameFarm.Html.Files;
using FrameFarm.Limits;
using FrameFarm.Stories;

namespace FrameFarm.Compiling.Data;

/// <summary>
/// Reads a user's file as <see cref="SavedText"/> does, and refuses one whose encoding is in doubt.
/// </summary>
internal static class TextFile
{
    public static string Read(string path, LimitSet limits) => Decode(ReadBytes(path, limits), path);

    public static byte[] ReadAsUtf8(string path, LimitSet limits) =>
        Encoding.UTF8.GetBytes(Read(path, limits));

    public static byte[] ReadBytes(string path, LimitSet limits)
    {
        try
        {
            var file = new FileInfo(path);
            if (file.Exists && file.Length > limits[Limit.StorySize])
            {
                throw Refusal(path, limits.Refusal(Limit.StorySize, file.Length).Message);
            }

            return File.ReadAllBytes(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new StoryException(new Diagnostic(path, WhyUnreadable(path, error)), error);
        }
    }

    /// <param name="path">What errors call the file.</param>
    public static string Decode(ReadOnlySpan<byte> bytes, string path)
    {
        if (IsOfficeFile(bytes))
        {
            throw Refusal(
                path,
                "This is a workbook, a document or an archive. Save it as plain text, or a table as CSV."
            );
        }

        var (text, doubt) = SavedText.Decode(bytes);
        if (doubt is not null)
        {
            throw ErrorOf(doubt, path);
        }

        if (text.AsSpan().TrimStart().StartsWith("```"))
        {
            throw Refusal(path, "The text is in a Markdown fence. Remove the lines with ```.");
        }

        return text;
    }

    public static StoryException ErrorOf(Doubt doubt, string path) =>
        new(new Diagnostic(path, doubt.Line, doubt.Column, "", doubt.Message));

    /// <summary>
    /// Knows ZIP (.xlsx and .docx), Microsoft's compound files (.xls and .doc) and RTF by their first bytes.
    /// </summary>
    private static bool IsOfficeFile(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..]
        || bytes.StartsWith(@"{\rtf"u8);

    private static string WhyUnreadable(string path, Exception error)
    {
        if (Directory.Exists(path))
        {
            return "This is a folder. Name a file in it.";
        }

        return error is FileNotFoundException or DirectoryNotFoundException
            ? NearFiles.NoSuchFile(path)
            : $"The file cannot be read: {error.Message}";
    }

    private static StoryException Refusal(string path, string message) => new(new Diagnostic(path, message));
}
