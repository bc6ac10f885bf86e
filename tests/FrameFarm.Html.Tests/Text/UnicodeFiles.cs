using System.Globalization;

namespace FrameFarm.Html.Tests.Text;

/// <summary>Reads the Unicode Character Database, where Debian's unicode-data package puts it.</summary>
internal static class UnicodeFiles
{
    private const string Folder = "/usr/share/unicode";

    /// <summary>Skips the test if the file is absent.</summary>
    public static string[] Read(string name)
    {
        var path = Path.Combine(Folder, name);
        Assert.SkipUnless(File.Exists(path), $"There is no {path}. Install the unicode-data package.");
        return File.ReadAllLines(path);
    }

    /// <summary>The lines that are neither empty nor a comment.</summary>
    public static IEnumerable<string> DataOf(string[] lines) => lines.Where(line => line is [not '#', ..]);

    public static string[] Words(string field) =>
        field.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    public static string CharacterOf(string hex) =>
        char.ConvertFromUtf32(int.Parse(hex, NumberStyles.HexNumber, CultureInfo.InvariantCulture));

    /// <summary>
    /// Gives the count of failures and the first few, since a fault tends to fail thousands.
    /// </summary>
    public static void AssertNone(List<string> failures) =>
        Assert.True(failures.Count == 0, $"{failures.Count} fail:\n{string.Join('\n', failures.Take(20))}");
}
