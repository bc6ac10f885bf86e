using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using FrameFarm.Html.Files;

namespace FrameFarm.Stories.Downloads;

/// <summary>
/// Tells the files that a farm's job may bring from all others, by their content. A name proves nothing,
/// since a scene or a style sheet may have any.
/// </summary>
internal static partial class MediaContent
{
    /// <summary>The rest of a sentence that starts with the name of any other file.</summary>
    public const string Refusal =
        "cannot come with a job, which brings only pictures (PNG, JPEG, WebP, GIF or SVG), clips, sounds, "
        + "captions and fonts. Send one of those, or put this file in the template.";

    private const int HeadBytes = 256;

    /// <param name="content">Must be able to seek.</param>
    public static bool IsMedia(Stream content)
    {
        var head = new byte[HeadBytes];
        head = head[..content.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        if (Signature().IsMatch(Encoding.Latin1.GetString(head)))
        {
            return true;
        }

        var opening = SavedText.Decode(head).Text.TrimStart();
        if (!opening.StartsWith('<'))
        {
            return Captions().IsMatch(opening);
        }

        content.Position = 0;
        using var text = new StreamReader(content, leaveOpen: true);
        return IsSvg(text);
    }

    private static bool IsSvg(TextReader text)
    {
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            text.Read();
        }

        try
        {
            // Only the root's name matters, so entities and namespaces are left as they are.
            using var xml = new XmlTextReader(text)
            {
                DtdProcessing = DtdProcessing.Ignore,
                Namespaces = false,
                XmlResolver = null,
            };
            return xml.MoveToContent() == XmlNodeType.Element && xml.Name.Split(':')[^1] == "svg";
        }
        catch (XmlException)
        {
            return false;
        }
    }

    [GeneratedRegex(
        """
            ^( \x89PNG | \xFF\xD8\xFF | GIF8[79]a | (RIFF|RF64)....(WEBP|WAVE)     # pictures, and WAV
             | \x00...(ftyp|moov|mdat|wide|free|skip) | \x1A\x45\xDF\xA3 | OggS\x00 # clips
             | ID3[\x02-\x04] | \xFF[\xE0-\xFD] | fLaC[\x00\x80] | FORM....AIF[FC]  # sounds
             | \x00\x01\x00\x00 | (OTTO|true|ttcf)\x00 | wOF[F2]                    # fonts
            )
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Signature();

    /// <summary>WebVTT or SubRip.</summary>
    [GeneratedRegex(@"^(WEBVTT(\s|\z)|[0-9]+\s+[0-9:,.]+ +-->)")]
    private static partial Regex Captions();
}
