using System.Text;
using System.Text.RegularExpressions;
using FrameFarm.Html.Svg;

namespace FrameFarm.Chromium.Sites;

/// <summary>
/// Chromium plays the animations of an SVG image in real time, and no script can reach them.
/// </summary>
internal static partial class MovingSvgs
{
    private const string NoAnimations = "<style>* { animation: none !important }</style>";

    /// <summary>
    /// The same picture without its animations, which is what Skia shows. Null for any other file.
    /// </summary>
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
