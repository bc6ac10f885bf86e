using System.Collections.Concurrent;
using System.Net;
using System.Text;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Files;
using FrameFarm.Limits;

namespace FrameFarm.Stories.Downloads;

/// <summary>
/// A file from the web, or else the rest of a sentence that starts with its name and says why there is none.
/// </summary>
internal sealed record Download(byte[]? Content, string? Failure = null)
{
    /// <summary>Where it was found, if its server sent the request on.</summary>
    public string? MovedTo { get; init; }
}

/// <summary>
/// Fetches the files that stories name by an http or https URL. Each is fetched once, however many stories
/// name it.
/// </summary>
internal sealed class Downloader(LimitSet limits)
{
    /// <summary>A long batch with a picture in each row would otherwise hold them all.</summary>
    private const long MostBytesKept = 500_000_000;
    private const string Forwarding = "moved:";

    private const int MostRedirects = 20;

    private static readonly Lazy<HttpClient> Direct = new(() => Connect(useProxy: false));
    private static readonly Lazy<HttpClient> ByProxy = new(() => Connect(useProxy: true));

    private readonly ConcurrentDictionary<string, Lazy<Download>> _fetched = [];
    private readonly ConcurrentDictionary<string, bool> _onlyMedia = [];
    private long _bytesKept;

    /// <summary>For one file, from the request to its last byte.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(limits[Limit.DownloadSeconds]);

    /// <summary>Of one file, after any compression is undone.</summary>
    public long MostBytes { get; init; } = limits[Limit.DownloadSize];

    /// <summary>
    /// With one, only these addresses are asked, also after a redirect. That makes it fit for a story that a
    /// server was sent.
    /// </summary>
    public Func<Uri, bool>? IsListed { get; init; }

    /// <summary>
    /// With one, that does the fetching, for other stories too. It keeps only their files, so that one
    /// story's bad luck is not the next one's.
    /// </summary>
    public Downloader? Shared { get; init; }

    /// <summary>Runs each wait for a file, so that its caller can let others work meanwhile.</summary>
    public Func<Func<Download>, Download> WhileWaiting { get; init; } = wait => wait();

    public static bool Takes(string url) =>
        Uri.TryCreate(url, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https";

    /// <summary>
    /// The name of the file, which no URL resolves to, that says where a download has moved to.
    /// </summary>
    public static string ForwardingOf(string url) => Forwarding + url;

    /// <summary>The content of such a file, if the name is one's and the download has moved.</summary>
    public byte[]? ReadForwarding(string name)
    {
        var url = name.StartsWith(Forwarding, StringComparison.Ordinal) ? name[Forwarding.Length..] : "";
        return Takes(url) && Fetch(url).MovedTo is { } address ? Encoding.UTF8.GetBytes(address) : null;
    }

    /// <summary>
    /// If the text is a URL, makes its download fail unless that is <see cref="MediaContent"/>.
    /// </summary>
    public void AllowOnlyMediaAt(string text)
    {
        if (Resources.Resolve("", text) is var url && Takes(url))
        {
            _onlyMedia[KeyOf(new Uri(url))] = true;
        }
    }

    public Download Fetch(string url)
    {
        if (Interlocked.Read(ref _bytesKept) > MostBytesKept)
        {
            Interlocked.Exchange(ref _bytesKept, 0);
            _fetched.Clear();
        }

        var uri = new Uri(url);
        var download = _fetched.GetOrAdd(KeyOf(uri), _ => new Lazy<Download>(() => WhileWaiting(FetchNow)));
        return Vet(uri, download.Value);

        // Pages ask for their files synchronously. On the pool, the wait cannot block its own continuation.
        Download FetchNow() =>
            Shared?.FetchAndForgetFailure(uri) ?? Task.Run(() => FetchAsync(uri)).GetAwaiter().GetResult();
    }

    /// <summary>Null unless the URL has been asked for, and gave no file.</summary>
    public string? FailureOf(string url) =>
        Takes(url) && _fetched.TryGetValue(KeyOf(new Uri(url)), out var download)
            ? Vet(new Uri(url), download.Value).Failure
            : null;

    /// <summary>A URL without its fragment, which is never sent.</summary>
    private static string KeyOf(Uri url) => url.GetLeftPart(UriPartial.Query);

    private static HttpClient Connect(bool useProxy)
    {
        var handler = new SocketsHttpHandler
        {
            UseProxy = useProxy,
            UseCookies = false,

            // Each step of a redirect is checked, and chooses between this client and the other.
            AllowAutoRedirect = false,
            AutomaticDecompression = DecompressionMethods.All,
        };

        // Each download has a deadline of its own, which covers its body too.
        return new HttpClient(handler)
        {
            Timeout = Timeout.InfiniteTimeSpan,
            DefaultRequestHeaders = { { "User-Agent", "FrameFarm" } },
        };
    }

    /// <summary>Some servers call everything HTML, even an SVG.</summary>
    private static bool IsPage(ReadOnlySpan<byte> content) =>
        content.TrimStart(" \t\r\n"u8) is [(byte)'<', not ((byte)'?' or (byte)'s'), ..];

    private static Download Failed(string reason) => new(null, $"could not be downloaded: {reason}");

    private static bool IsFailedTransfer(Exception error) =>
        error is HttpRequestException or IOException or InvalidDataException or InvalidOperationException;

    private Download Vet(Uri url, Download download)
    {
        if (download.Content is null || !_onlyMedia.ContainsKey(KeyOf(url)))
        {
            return download;
        }

        using var content = new MemoryStream(download.Content);
        return MediaContent.IsMedia(content) ? download : new Download(null, MediaContent.Refusal);
    }

    private Download FetchAndForgetFailure(Uri url)
    {
        var download = Fetch(url.AbsoluteUri);
        if (download.Failure is not null)
        {
            _fetched.TryRemove(KeyOf(url), out _);
        }

        return download;
    }

    private Download Past(Limit limit) =>
        new(null, $"could not be downloaded. {limits.Refusal(limit).Message}");

    private async Task<Download> FetchAsync(Uri url)
    {
        using var deadline = new CancellationTokenSource(TimeLimit);
        try
        {
            using var response = await FollowAsync(url, deadline.Token);
            if (!response.IsSuccessStatusCode)
            {
                return Failed(
                    $"the server answered {(int)response.StatusCode} {response.StatusCode}. Check the address."
                );
            }

            await response.Content.LoadIntoBufferAsync(MostBytes, deadline.Token);
            var content = await response.Content.ReadAsByteArrayAsync(deadline.Token);
            Interlocked.Add(ref _bytesKept, content.Length);
            return Interpret(content, response, url);
        }
        catch (UnlistedHostException error)
        {
            return new Download(null, error.Message);
        }
        catch (OperationCanceledException)
        {
            return Past(Limit.DownloadSeconds);
        }
        catch (HttpRequestException error)
            when (error.HttpRequestError == HttpRequestError.ConfigurationLimitExceeded)
        {
            return Past(Limit.DownloadSize);
        }
        catch (Exception error) when (IsFailedTransfer(error))
        {
            var cause = error.GetBaseException().Message.TrimEnd('.');
            return Failed($"{cause}. Check the address, or save it beside the story.");
        }
    }

    private async Task<HttpResponseMessage> FollowAsync(Uri url, CancellationToken cancellation)
    {
        for (var redirects = 0; ; redirects++)
        {
            if (IsListed?.Invoke(url) is false)
            {
                throw new UnlistedHostException(url, isRedirect: redirects > 0);
            }

            var http = (url.IsLoopback ? Direct : ByProxy).Value;
            var response = await http.GetAsync(url, HttpCompletionOption.ResponseHeadersRead, cancellation);
            if (redirects == MostRedirects || NextAfter(url, response) is not { } next)
            {
                return response;
            }

            response.Dispose();
            url = next;
        }
    }

    /// <summary>Where a redirect leads, unless that is away from the web, or from HTTPS to HTTP.</summary>
    private static Uri? NextAfter(Uri url, HttpResponseMessage response)
    {
        var isRedirect = (int)response.StatusCode is (>= 300 and <= 303) or 307 or 308;
        if (!isRedirect || !Uri.TryCreate(url, response.Headers.Location, out var next))
        {
            return null;
        }

        return response.Headers.Location is not null && (next.Scheme == "https" || next.Scheme == url.Scheme)
            ? next
            : null;
    }

    private Download Interpret(byte[] content, HttpResponseMessage response, Uri asked)
    {
        var type = response.Content.Headers.ContentType;
        var found = response.RequestMessage!.RequestUri!;
        if (type?.MediaType == "text/css")
        {
            return SheetOf(content, type.CharSet, asked, found);
        }

        if (type?.MediaType == "text/html" && IsPage(content))
        {
            return Failed("the address gives a web page. Use the address of the file itself.");
        }

        var file = new Download(content);
        if (KeyOf(found) == KeyOf(asked))
        {
            return file;
        }

        _fetched.TryAdd(KeyOf(found), new(file));
        return file with { MovedTo = KeyOf(found) };
    }

    /// <summary>
    /// The URLs in a sheet that has moved count from where it is now, so its old address gets a sheet that
    /// imports it.
    /// </summary>
    private Download SheetOf(byte[] content, string? charset, Uri asked, Uri found)
    {
        if (charset is not null)
        {
            content = Encoding.UTF8.GetBytes(SavedText.Decode(content, charset.Trim('"')).Text);
        }

        var sheet = new Download(content);
        if (KeyOf(found) == KeyOf(asked))
        {
            return sheet;
        }

        _fetched.TryAdd(KeyOf(found), new(sheet));
        return new Download(Encoding.UTF8.GetBytes($"@import \"{KeyOf(found)}\";"));
    }

    private sealed class UnlistedHostException(Uri url, bool isRedirect)
        : Exception(
            $"is not downloaded: {(isRedirect ? "it leads on to" : "it is on")} {url.Authority}, which the farm's "
                + "--download-hosts does not list. Send the file itself, or ask the farm's operator to list the host."
        );
}
