using System.IO.Compression;

namespace FrameFarm.Stories.Tables;

/// <summary>Tells an xlsx workbook from text, and from the spreadsheets that are not read.</summary>
internal static class WorkbookKinds
{
    /// <summary>It goes by the content, since a table that is posted to a farm has no name.</summary>
    /// <exception cref="StoryException">It is a spreadsheet of another kind.</exception>
    public static bool IsXlsx(byte[] content, string path)
    {
        var isZip = content is [(byte)'P', (byte)'K', 3, 4, ..];
        var isSpreadsheetByName = Path.GetExtension(path).ToUpperInvariant() is ".XLS" or ".FODS" or ".XML";
        var other = content switch
        {
            [0xD0, 0xCF, 0x11, 0xE0, ..] => "an old Excel workbook (.xls), or one with a password",
            [(byte)'<', ..] or [0xEF, 0xBB, 0xBF, (byte)'<', ..] when isSpreadsheetByName => "HTML or XML",
            _ => isZip ? OtherKindOfZip(content) : null,
        };
        return other is null
            ? isZip
            : throw new StoryException(
                new Diagnostic(
                    path,
                    $"This is {other}, which cannot be read. Save it as a plain .xlsx or as CSV."
                )
            );
    }

    private static string? OtherKindOfZip(byte[] content)
    {
        try
        {
            using var zip = new ZipArchive(new MemoryStream(content));
            return zip
                .Entries.Select(entry => KindWith(entry.FullName))
                .FirstOrDefault(kind => kind is not null);
        }
        catch (InvalidDataException)
        {
            // The workbook's reader says that it is damaged.
            return null;
        }
    }

    private static string? KindWith(string entry) =>
        entry switch
        {
            "content.xml" => "an OpenDocument file (.ods)",
            "Index/Document.iwa" or "Index.zip" => "a Numbers document (.numbers)",
            "xl/workbook.bin" => "a binary Excel workbook (.xlsb)",
            "word/document.xml" => "a Word document (.docx)",
            _ => null,
        };
}
