using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace FrameFarm.Html.Files;

/// <summary>Where a file's encoding could not be told, so that its text may be wrong from there on.</summary>
internal sealed record Doubt(int Line, int Column, string Message);

/// <summary>
/// The text of a file, however it was saved: with no byte-order mark, and with a line feed at the end of each
/// line.
/// </summary>
/// <remarks>
/// A mark decides the encoding, then the look of UTF-16 or UTF-8, and only then a declaration, since editors
/// leave that as it was when they save in another encoding. All else is Windows-1252, as in a browser.
/// </remarks>
internal sealed partial record SavedText(string Text, Doubt? Doubt = null)
{
    private const int BytesSniffed = 4096;
    private const int Western = 1252;

    /// <param name="charset">What the server that sent the file says it is in.</param>
    public static SavedText Decode(ReadOnlySpan<byte> bytes, string? charset = null)
    {
        if (WideEncodingOf(bytes) is { } wide)
        {
            return new(Tidy(wide.GetString(bytes)));
        }

        if (Utf8.IsValid(bytes))
        {
            return new(Tidy(Encoding.UTF8.GetString(bytes)));
        }

        if (bytes.StartsWith(Encoding.UTF8.Preamble) || IsPartlyUtf8(bytes))
        {
            Utf8.ToUtf16(bytes, new char[bytes.Length], out var sound, out _, replaceInvalidSequences: false);
            const string Mixed =
                "The file is in UTF-8, but this character is not. Type it again, and save the file as UTF-8.";
            return new(
                Tidy(Encoding.UTF8.GetString(bytes)),
                After(Encoding.UTF8.GetString(bytes[..sound]), Mixed)
            );
        }

        if ((CodePageNamed(charset) ?? CodePageNamed(DeclaredIn(bytes))) is { } declared)
        {
            return new(Tidy(declared.GetString(bytes)));
        }

        var text = CodePagesEncodingProvider.Instance.GetEncoding(Western)!.GetString(bytes);
        const string Foreign =
            "This text is not in UTF-8, UTF-16 or Windows-1252, and its code page cannot be told. "
            + "Save the file as UTF-8.";
        return new(Tidy(text), StartOfForeignText(text) is { } start ? After(text[..start], Foreign) : null);
    }

    /// <summary>Without a mark, UTF-16 shows by the zero halves of its spaces, digits and signs.</summary>
    private static Encoding? WideEncodingOf(ReadOnlySpan<byte> bytes)
    {
        var pairs = Math.Min(bytes.Length, BytesSniffed) / 2;
        var little = 0;
        var big = 0;
        for (var at = 0; at < pairs * 2; at += 2)
        {
            little += bytes[at..] is [>= 9 and < 0x7F, 0, ..] ? 1 : 0;
            big += bytes[at..] is [0, >= 9 and < 0x7F, ..] ? 1 : 0;
        }

        return bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when Math.Max(little, big) * 16 <= pairs => null,
            _ => little >= big ? Encoding.Unicode : Encoding.BigEndianUnicode,
        };
    }

    /// <summary>
    /// Text in a code page makes a sequence of UTF-8 only by chance, and hardly ever one of a Latin letter or
    /// a sign.
    /// </summary>
    private static bool IsPartlyUtf8(ReadOnlySpan<byte> bytes)
    {
        var likely = 0;
        var unlikely = 0;
        var broken = 0;
        while (bytes.IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and var next)
        {
            var isSound =
                Rune.DecodeFromUtf8(bytes[next..], out var rune, out var length) == OperationStatus.Done;
            if (!isSound)
            {
                broken++;
            }
            else
            {
                if (rune.Value is (>= 0xA0 and <= 0xFF) or (>= 0x2010 and <= 0x2122))
                {
                    likely++;
                }
                else
                {
                    unlikely++;
                }
            }
            bytes = bytes[(next + length)..];
        }

        return (likely * 4) + (unlikely / 4) >= broken;
    }

    private static string DeclaredIn(ReadOnlySpan<byte> bytes) =>
        Declaration()
            .Match(Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, BytesSniffed)]))
            .Groups["name"]
            .Value;

    /// <summary>
    /// Null for Unicode, which the bytes have ruled out. As in a browser, Latin-1 means Windows-1252.
    /// </summary>
    private static Encoding? CodePageNamed(string? name) =>
        name?.ToUpperInvariant() switch
        {
            null or "" => null,
            "ISO-8859-1" or "LATIN1" => CodePagesEncodingProvider.Instance.GetEncoding(Western),
            _ => CodePagesEncodingProvider.Instance.GetEncoding(name),
        };

    /// <summary>
    /// Another alphabet comes out as codes that Windows-1252 does not use, or as words of nothing but
    /// accented letters.
    /// </summary>
    private static int? StartOfForeignText(string text)
    {
        if (text.AsSpan().IndexOfAny("\u0081\u008D\u008F\u0090\u009D") is >= 0 and var unused)
        {
            return unused;
        }

        var words = AccentedWord().Matches(text);
        var accented = text.Count(letter => !char.IsAscii(letter));
        var isMostOfText =
            words.Count >= 2 && words.Sum(word => word.Length) >= Math.Max(10, accented * 0.75);
        return words.FirstOrDefault(word => isMostOfText || IsJumble(word.Value))?.Index;

        static bool IsJumble(string word) =>
            word.Length >= 4
            && word.Count(letter => letter is >= 'À' and <= 'ÿ') >= 2
            && word.Any("¤¦¨¬¯±²³´¶¸¹¼½¾".Contains);
    }

    private static Doubt After(string before, string message)
    {
        before = Tidy(before);
        return new Doubt(before.AsSpan().Count('\n') + 1, before.Length - before.LastIndexOf('\n'), message);
    }

    /// <summary>
    /// A file that has been converted twice has two marks, or two returns to a line. DOS ends one with
    /// Ctrl+Z.
    /// </summary>
    private static string Tidy(string text) =>
        LineEnd().Replace(text.TrimStart('\uFEFF').TrimEnd('\u001A'), "\n");

    [GeneratedRegex(@"\r\r?\n|\r")]
    private static partial Regex LineEnd();

    [GeneratedRegex(@"(?<![A-Za-z\u0080-\uFFFF])(?>[\u0080-\uFFFF]{3,})(?![A-Za-z])")]
    private static partial Regex AccentedWord();

    [GeneratedRegex(
        """(^\s*@charset\s+|^\s*<\?xml[^>]*encoding\s*=\s*|<meta\s[^<>]*charset\s*=\s*)["']?(?<name>[\w.:-]+)""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Declaration();
}
