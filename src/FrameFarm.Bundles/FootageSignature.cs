using System.Text;
using System.Text.RegularExpressions;

namespace FrameFarm.Bundles;

/// <summary>Tells a clip or a sound from other files by its first bytes.</summary>
internal static partial class FootageSignature
{
    private const int HeadBytes = 16;

    public static bool IsIn(FileInfo file)
    {
        using var content = file.OpenRead();
        var head = new byte[HeadBytes];
        return IsIn(head.AsSpan(0, content.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)));
    }

    public static bool IsIn(ReadOnlySpan<byte> head) => Signature().IsMatch(Encoding.Latin1.GetString(head));

    [GeneratedRegex(
        """
            ^( \x00...(ftyp|moov|mdat|wide|free|skip) | \x1A\x45\xDF\xA3 | OggS\x00  # clips
             | ID3[\x02-\x04] | \xFF[\xE0-\xFD]                                    # sounds
             | (RIFF|RF64)....WAVE | fLaC[\x00\x80] | FORM....AIF[FC]
            )
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Signature();
}
