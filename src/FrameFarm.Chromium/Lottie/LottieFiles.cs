using System.Text;
using System.Text.RegularExpressions;
using System.Web;
using FrameFarm.Chromium.Sites;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Stories;

namespace FrameFarm.Chromium.Lottie;

/// <summary>
/// A page's files, with what lottie.js asks for: lottie-web, and each animation made whole.
/// </summary>
/// <param name="pageFile">What errors call the page.</param>
internal sealed partial class LottieFiles(IResourceSource files, string pageFile, LimitSet limits)
    : IResourceSource
{
    /// <summary>The player's module that defines the elements.</summary>
    public const string Module = "lottie/lottie.js";

    private const string Host = "http://lottie.localhost";
    private const string Library = $"{Host}/lottie-web.js";
    private const string Animation = $"{Host}/animation?";

    private readonly Dictionary<string, ReadOnlyMemory<byte>> _made = [];

    /// <exception cref="StoryException">
    /// An animation is missing or broken, or this build lacks lottie-web.
    /// </exception>
    public ReadOnlyMemory<byte>? Read(string url)
    {
        // FrameFarm has its own elements of those names, so the page needs no network for them.
        if (PlayerOnCdn().IsMatch(url))
        {
            return ReadOnlyMemory<byte>.Empty;
        }

        if (url != Library && !url.StartsWith(Animation, StringComparison.Ordinal))
        {
            return files.Read(url);
        }

        if (!_made.TryGetValue(url, out var content))
        {
            content = url == Library ? ReadLibrary() : ReadAnimation(url[Animation.Length..]);
            _made[url] = content;
        }

        return content;
    }

    public string? Explain(string url) => files.Explain(url);

    private byte[] ReadAnimation(string query)
    {
        var asked = HttpUtility.ParseQueryString(query);
        var reader = new LottieReader(files, pageFile, limits);
        return reader.Read(PageUrls.NameOf(asked["src"] ?? ""), asked["id"]).Json;
    }

    /// <summary>It goes into bundles that a browser paints, so its licence goes with it.</summary>
    private byte[] ReadLibrary() =>
        Encoding.UTF8.GetBytes($"/*\n{Embedded("lottie-web.txt")}*/\n{Embedded("lottie-web.min.js")}");

    private string Embedded(string name)
    {
        if (typeof(LottieFiles).Assembly.GetManifestResourceStream(name) is not { } resource)
        {
            var message =
                "This FrameFarm cannot play Lottie, because npm could not fetch lottie-web when it was built. "
                + "Install npm, delete the checkout's artifacts folder, and build it again.";
            throw new StoryException(new Diagnostic(pageFile, message));
        }

        using var reader = new StreamReader(resource);
        return reader.ReadToEnd();
    }

    /// <summary>The script of either element, in npm's package or under its own name, on any host.</summary>
    [GeneratedRegex(
        @"^https?://[^?#]*/((@lottiefiles|@dotlottie)/(lottie-player|dotlottie-wc|player-component)([@/?#]|$)"
            + @"|(lottie-player|dotlottie-wc|dotlottie-player)(\.\w+)*\.m?js([?#]|$))"
    )]
    private static partial Regex PlayerOnCdn();
}
