using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Files;
using FrameFarm.Html.Svg;
using FrameFarm.Html.Svg.Smil;
using FrameFarm.Limits;

namespace FrameFarm.Chromium.Sites;

/// <summary>
/// Chromium plays the animations of an SVG image in real time, and no script can reach them. So it is given
/// the file without them, and svg-frames.js covers that with a still of the right instant.
/// </summary>
internal static partial class MovingSvgs
{
    /// <summary>It is followed by the seconds, a comma and the image's URL.</summary>
    public const string StillsUrl = $"{PageUrls.Origin}/.framefarm/still?";

    private const string NoAnimations = "<style>* { animation: none !important }</style>";

    public static SiteReply Answer(string request, IResourceSource files)
    {
        if (
            request[StillsUrl.Length..].Split(',', 2) is not [var time, var escaped]
            || ClockValue.Number(time) is not { } seconds
            || new Resources(files).Read(PageUrls.NameOf(Uri.UnescapeDataString(escaped))) is not { } file
        )
        {
            return SiteReply.NotFound;
        }

        try
        {
            var still = SvgStills.At(
                SavedText.Decode(file.Span).Text,
                seconds,
                new Budget(LimitSet.Defaults)
            );
            return new SiteReply(200, "image/svg+xml", Encoding.UTF8.GetBytes(still));
        }
        catch (Exception error) when (error is XmlException or LimitException)
        {
            // Skia has the same file, and tells what is wrong with it.
            return SiteReply.NotFound;
        }
    }

    /// <summary>The same picture without its animations. Null for any other file.</summary>
    public static byte[]? StillOf(ReadOnlySpan<byte> file)
    {
        if (!SvgFile.LooksLikeXml(file))
        {
            return null;
        }

        // Latin-1 gives back every byte, whatever the file's own encoding is.
        var text = Encoding.Latin1.GetString(file);
        var end = text.LastIndexOf("</svg>", StringComparison.Ordinal);
        if (end < 0 || !(SmilTag().IsMatch(text) || text.Contains("keyframes", StringComparison.Ordinal)))
        {
            return null;
        }

        // An element of an unknown name does nothing.
        return Encoding.Latin1.GetBytes(SmilTag().Replace(text.Insert(end, NoAnimations), "$0-still"));
    }

    [GeneratedRegex(
        @"</?(animate|animateMotion|animateTransform|set)(?=[\s/>])",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex SmilTag();
}
