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
            return new FileInfo(path) is { Exists: true, Length: var size } && size > limits[Limit.StorySize]
                ? throw new StoryException(
                    new Diagnostic(path, limits.Refusal(Limit.StorySize, size).Message)
                )
                : File.ReadAllBytes(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var reason =
                Directory.Exists(path) ? "This is a folder. Name a file in it."
                : error is FileNotFoundException or DirectoryNotFoundException ? NearFiles.NoSuchFile(path)
                : $"The file cannot be read: {error.Message}";
            throw new StoryException(new Diagnostic(path, reason), error);
        }
    }

    /// <param name="path">What errors call the file.</param>
    public static string Decode(ReadOnlySpan<byte> bytes, string path)
    {
        if (
            bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..]
            || bytes.StartsWith(@"{\rtf"u8)
        )
        {
            throw new StoryException(
                new Diagnostic(
                    path,
                    "This is a workbook, a document or an archive. Save it as plain text, or a table as CSV."
                )
            );
        }

        var (text, doubt) = SavedText.Decode(bytes);
        return doubt is not null ? throw ErrorOf(doubt, path)
            : text.AsSpan().TrimStart().StartsWith("```")
                ? throw new StoryException(
                    new Diagnostic(path, "The text is in a Markdown fence. Remove the lines with ```.")
                )
            : text;
    }

    public static StoryException ErrorOf(Doubt doubt, string path) =>
        new(new Diagnostic(path, doubt.Line, doubt.Column, "", doubt.Message));
}
