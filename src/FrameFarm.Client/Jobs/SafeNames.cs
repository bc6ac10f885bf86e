using System.Text;
using System.Text.RegularExpressions;

namespace FrameFarm.Farm.Jobs;

/// <summary>Makes a file's name of a customer's text, such that it is one plain name on every system.</summary>
internal static partial class SafeNames
{
    /// <summary>File systems allow 255, and a row's number and an extension may be added.</summary>
    private const int MostBytes = 200;

    /// <summary>The name without the extension, if it has that one. Empty if nothing of it is left.</summary>
    public static string StemOf(string name, string extension)
    {
        var stem = name.EndsWith(extension, StringComparison.OrdinalIgnoreCase)
            ? name[..^extension.Length]
            : name;
        stem = Cut(Forbidden().Replace(stem, "_")).Trim('.', ' ');
        return Device().IsMatch(stem) ? $"_{stem}" : stem;
    }

    private static string Cut(string text)
    {
        var bytes = 0;
        return string.Concat(text.EnumerateRunes().TakeWhile(Fits));

        bool Fits(Rune letter) => (bytes += letter.Utf8SequenceLength) <= MostBytes;
    }

    /// <summary>What Windows forbids, and the marks that would show a name backwards.</summary>
    [GeneratedRegex("""[/\\:*?"<>|\p{Cc}\u202A-\u202E\u2066-\u2069]""")]
    private static partial Regex Forbidden();

    [GeneratedRegex(@"^(CON|PRN|AUX|NUL|COM\d|LPT\d) *(\.|\z)", RegexOptions.IgnoreCase)]
    private static partial Regex Device();
}
