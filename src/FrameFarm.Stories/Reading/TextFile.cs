using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace FrameFarm.Stories.Reading;

internal static class TextFile
{
    /// <summary>Reads a file that is in UTF-8, UTF-16 or UTF-32, and gives it in UTF-8 with no byte-order mark.</summary>
    public static byte[] ReadAsUtf8(string path)
    {
        try
        {
            return ToUtf8(File.ReadAllBytes(path), path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new StoryException(new Diagnostic(path, $"The file cannot be read: {error.Message}"), error);
        }
    }

    public static byte[] ToUtf8(byte[] bytes, string path)
    {
        // Without a mark, the zero half of the first ASCII character gives UTF-16 away.
        var wide = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
        var utf8 = wide is null ? bytes : Encoding.Convert(wide, Encoding.UTF8, bytes);
        if (Utf8.IsValid(utf8))
        {
            return utf8 is [0xEF, 0xBB, 0xBF, ..] ? utf8[3..] : utf8;
        }

        var text = new char[utf8.Length];
        var status = Utf8.ToUtf16(utf8, text, out _, out var length, replaceInvalidSequences: false);
        var valid = text.AsSpan(0, status == OperationStatus.InvalidData ? length : 0);
        var (line, column) = (valid.Count('\n') + 1, valid.Length - valid.LastIndexOf('\n'));
        throw new StoryException(new Diagnostic(path, line, column, "", "This character is not UTF-8. Save the file as UTF-8."));
    }
}
