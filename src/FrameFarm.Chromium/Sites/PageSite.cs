using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using FrameFarm.Bundles;
using FrameFarm.Html.Documents;
using FrameFarm.Stories;
using FrameFarm.Stories.Downloads;

namespace FrameFarm.Chromium.Sites;

/// <summary>
/// Answers all that a page asks for, from the story's files and nowhere else, and notes what those were. It
/// serves one request at a time.
/// </summary>
/// <param name="pageName">The name of the page's file.</param>
/// <param name="files">Gives the page itself as <see cref="PageFile"/>.</param>
internal sealed class PageSite(string pageName, IResourceSource files)
{
    /// <summary>The page's name among a bundle's files, which no URL resolves to.</summary>
    public const string PageFile = "page:html";

    private readonly Dictionary<string, ReadOnlyMemory<byte>> _served = [];
    private readonly HashSet<string> _displayed = [];
    private readonly OrderedDictionary<string, string> _warnings = [];
    private readonly SortedSet<string> _missing = new(StringComparer.Ordinal);
    private readonly List<string> _modules = [];
    private readonly HashSet<string> _animatedUrls = [];
    private readonly ConvertedClips _clips = new();
    private int _answered;
    private bool _sheetsEmbedImages;
    private bool _importsLate;

    public string Url { get; } = PageUrls.Of(pageName);

    /// <summary>If not, only the player runs, in the page and in its frames.</summary>
    public bool RunsScripts { get; init; } = true;

    /// <summary>All that a browser needs to play the page again, by name.</summary>
    public IReadOnlyDictionary<string, ReadOnlyMemory<byte>> Served => _served;

    /// <summary>The names of those that a recording needs too.</summary>
    public IReadOnlySet<string> Displayed => _displayed;

    /// <summary>The names of the files that were asked for and are not there.</summary>
    public IReadOnlySet<string> Missing => _missing;

    /// <summary>Is told of each of those, and may throw.</summary>
    public Action<string>? OnMissing { get; init; }

    public IEnumerable<string> Warnings => _warnings.Values;

    /// <exception cref="StoryException">A script is missing.</exception>
    public SiteReply Answer(SiteRequest request)
    {
        if (request.Url == PageUrls.Barrier)
        {
            return TellNews();
        }

        if (_clips.Answer(request) is { } frame)
        {
            return frame;
        }

        if (request.Url.StartsWith(MovingSvgs.StillsUrl, StringComparison.Ordinal))
        {
            return MovingSvgs.Answer(request.Url, files);
        }

        // A browser asks for this by itself, at a time of its own.
        if (request.Url == $"{PageUrls.Origin}/favicon.ico")
        {
            return SiteReply.NotFound;
        }

        _answered++;
        var name = PageUrls.NameOf(request.Url);
        if (request.Method is not ("GET" or "HEAD"))
        {
            _warnings.TryAdd(
                name,
                $"The page's {request.Method} to {name} was not sent. A page may only read files."
            );
            return SiteReply.NotFound;
        }

        // A module's own imports count from where it has moved to.
        var forwarding = Downloader.ForwardingOf(name);
        if (request is { IsForScript: true, IsCors: true } && files.Read(forwarding) is { } address)
        {
            _served[forwarding] = address;
            return SiteReply.NotFound with { Status = 302, Location = Encoding.UTF8.GetString(address.Span) };
        }

        var isPage = name == pageName && request.Kind == "Document";
        var file = request.Kind == "Stylesheet" ? files.NameOfSheet(name) : name;
        var key = isPage ? PageFile : file;
        if (files.Read(key) is not { } content)
        {
            return NoteMissing(request, name);
        }

        Note(request, key, content);
        if (request.Kind == "Image" && StandInFor(request.Url, name, content) is { } standIn)
        {
            return standIn;
        }

        var reply = isPage
            ? new SiteReply(200, "text/html; charset=utf-8", content)
            : FileReplies.Of(request, name, content);
        return RunsScripts ? reply : reply with { Policy = "script-src 'none'" };
    }

    /// <summary>Null for an image that Chromium shows rightly as it is.</summary>
    private SiteReply? StandInFor(string url, string name, ReadOnlyMemory<byte> image)
    {
        if (ServedBitmaps.StillOf(image) is { } still)
        {
            _animatedUrls.Add(url);
            return new SiteReply(200, "image/png", still);
        }

        if (MovingSvgs.StillOf(image.Span) is { } svg)
        {
            _animatedUrls.Add(url);
            return new SiteReply(200, "image/svg+xml", svg);
        }

        return ServedBitmaps.StandInFor(image) is { } png ? new SiteReply(200, "image/png", png) : null;
    }

    private void Note(SiteRequest request, string name, ReadOnlyMemory<byte> content)
    {
        _served[name] = content;
        if (request.Kind == "Media")
        {
            _clips.Note(request.Url, content);
        }

        _sheetsEmbedImages |= request.Kind == "Stylesheet" && ServedBitmaps.MayAnimate(content.Span);
        if (request.IsForDisplay || (request.Kind == "Document" && FileReplies.IsImage(name)))
        {
            _displayed.Add(name);
            return;
        }

        _importsLate |= LongFile.Behind(content) is null && content.Span.IndexOf("import("u8) >= 0;
        if (request is { IsForScript: true, IsCors: true })
        {
            _modules.Add(request.Url);
        }
    }

    /// <summary>
    /// A page may well do without a picture, or try a file that is not there. Without a script it cannot.
    /// </summary>
    private SiteReply NoteMissing(SiteRequest request, string name)
    {
        var reason = files.Explain(name) ?? Resources.NotFound;
        if (request.IsForScript)
        {
            throw new StoryException(new Diagnostic(pageName, $"The script {name} {reason}"));
        }

        // A HEAD only asks whether the file is there.
        if (request.Method != "HEAD")
        {
            OnMissing?.Invoke(name);
            _missing.Add(name);
            _warnings.TryAdd(name, $"{name} {reason}");
        }

        return SiteReply.NotFound;
    }

    /// <summary>
    /// Requests are answered in order, so this tells the page that all before it have been.
    /// </summary>
    private SiteReply TellNews()
    {
        var news = new JsonObject
        {
            ["answered"] = _answered,
            ["modules"] = new JsonArray([.. _modules.Select(url => JsonValue.Create(url))]),
            ["importsLate"] = _importsLate,
            ["images"] = new JsonObject
            {
                ["animated"] = JsonSerializer.SerializeToNode(_animatedUrls),
                ["areInSheets"] = _sheetsEmbedImages,
                ["convertedClips"] = JsonSerializer.SerializeToNode(_clips.Urls),
            },
        };
        _answered = 0;
        _modules.Clear();
        return new SiteReply(200, "application/json", JsonSerializer.SerializeToUtf8Bytes(news));
    }
}
