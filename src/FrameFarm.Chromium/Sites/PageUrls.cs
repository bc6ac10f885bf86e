using FrameFarm.Html.Documents;

namespace FrameFarm.Chromium.Sites;

/// <summary>Turns the addresses that a page asks for into the names of its files.</summary>
internal static class PageUrls
{
    /// <summary>Chromium counts any name under localhost as secure, which some of its APIs demand.</summary>
    public const string Origin = "http://story.localhost";

    public const string Barrier = $"{Origin}/.framefarm/barrier";

    /// <summary>
    /// A browser drops a <c>..</c> that would leave the site's root, so the page sits this far down in
    /// made-up folders.
    /// </summary>
    private const int Depth = 8;
    private const string MadeUpFolder = "/~";

    public static string Folder { get; } =
        $"{Origin}{string.Concat(Enumerable.Repeat(MadeUpFolder, Depth))}/";

    public static string Of(string fileName) => Folder + Uri.EscapeDataString(fileName);

    /// <summary>A path from the page's folder, or the URL itself if it is another site's.</summary>
    public static string NameOf(string url)
    {
        if (!url.StartsWith($"{Origin}/", StringComparison.Ordinal))
        {
            return url;
        }

        var path = url[Origin.Length..];
        var depth = 0;
        for (; depth < Depth && path.StartsWith($"{MadeUpFolder}/", StringComparison.Ordinal); depth++)
        {
            path = path[MadeUpFolder.Length..];
        }

        // A path from the site's root counts from the page's folder, as it does in any story.
        var above = depth == 0 ? "" : string.Concat(Enumerable.Repeat("../", Depth - depth));
        return Resources.Resolve("", $"./{above}{path[1..]}");
    }
}
