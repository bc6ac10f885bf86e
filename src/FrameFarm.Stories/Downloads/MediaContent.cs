using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml;
using FrameFarm.Bundles;
using FrameFarm.Compiling.Captions;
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
        "cannot come with a job, which brings only pictures (PNG, JPEG, WebP, GIF, AVIF, HEIC or SVG), "
        + "clips, sounds, captions and fonts. Send one of those, or put this file in the template.";

    private const int HeadBytes = 256;

    /// <summary>In bytes. It is enough for a day of speech.</summary>
    private const int LongestTranscript = 32_000_000;

    /// <param name="content">Must be able to seek.</param>
    public static bool IsMedia(Stream content)
    {
        var head = new byte[HeadBytes];
        head = head[..content.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        if (FootageSignature.IsIn(head) || Signature().IsMatch(Encoding.Latin1.GetString(head)))
        {
            return true;
        }

        var opening = SavedText.Decode(head).Text.TrimStart();
        if (opening is ['{' or '[', ..])
        {
            content.Position = 0;
            return content.Length <= LongestTranscript && IsTranscript(content);
        }

        if (!opening.StartsWith('<'))
        {
            return Captions().IsMatch(opening);
        }

        content.Position = 0;
        using var text = new StreamReader(content, leaveOpen: true);
        return IsSvg(text);
    }

    /// <summary>
    /// JSON and nothing else, with a list of objects where a transcript has one. No scene has such a list.
    /// </summary>
    private static bool IsTranscript(Stream content)
    {
        try
        {
            using var text = new StreamReader(content, leaveOpen: true);
            using var json = JsonDocument.Parse(text.ReadToEnd());
            var root = json.RootElement;
            return root.ValueKind == JsonValueKind.Array
                ? HasWords(root)
                : root.EnumerateObject()
                    .Any(field => Transcript.IsListName(field.Name) && HasWords(field.Value));
        }
        catch (JsonException)
        {
            return false;
        }

        static bool HasWords(JsonElement list) =>
            list.ValueKind == JsonValueKind.Array
            && list.EnumerateArray().FirstOrDefault() is { ValueKind: JsonValueKind.Object } first
            && (first.TryGetProperty("word", out _) || first.TryGetProperty("text", out _));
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
            ^( \x89PNG | \xFF\xD8\xFF | GIF8[79]a | RIFF....WEBP  # pictures
             | \x00\x01\x00\x00 | (OTTO|true|ttcf)\x00 | wOF[F2]  # fonts
            )
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Signature();

    /// <summary>WebVTT or SubRip.</summary>
    [GeneratedRegex(@"^(WEBVTT(\s|\z)|[0-9]+\s+[0-9:,.]+ +-->)")]
    private static partial Regex Captions();
}
