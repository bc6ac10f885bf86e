using System.Text.RegularExpressions;
using AngleSharp.Dom;

namespace FrameFarm.Scripting.Projects;

/// <summary>
/// Recognises the script and link tags for what is built in, wherever they point. Their files are never read.
/// </summary>
internal static partial class LibraryTags
{
    /// <summary>Either abeamer or beamtoix, if the page loads one of them.</summary>
    public static string? LibraryOf(IDocument document)
    {
        if (!document.QuerySelectorAll("script[src]").Any(script => Library().IsMatch(UrlOf(script))))
        {
            return null;
        }

        return document.QuerySelector(".beamtoix-story, .beamtoix-scene") is null ? "abeamer" : "beamtoix";
    }

    public static bool IsBuiltIn(IElement tag) =>
        Library().IsMatch(UrlOf(tag)) || Companion().IsMatch(UrlOf(tag));

    private static string UrlOf(IElement tag) =>
        (tag.GetAttribute("src") ?? tag.GetAttribute("href") ?? "").Split('?', '#')[0].Trim();

    [GeneratedRegex(
        """
            (^|/)( (abeamer|beamtoix)(-bundle(-\w+)?|-debug)?(\.min)?\.(js|css)$
                 | (client/lib|abeamer|beamtoix)/(js/story\.js$) )
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Library();

    /// <summary>jQuery, normalize.css, and the library's separate files and plugins.</summary>
    [GeneratedRegex(
        """
            (^|/)( (jquery(-[\d.]+)?(\.slim|\.easing[\d.]*)?|normalize)(\.min)?\.(js|css)$
                 | (client/lib|abeamer|beamtoix)/(js|messages)/(?!main\.js)
                 | plugins/(?<name>(attack|chart|shape|text)-tasks|(color|core|datetime|format|statistic)-functions
                     |core-(oscillators|paths|transitions))/\k<name>(\.min)?\.js$ )
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Companion();
}
