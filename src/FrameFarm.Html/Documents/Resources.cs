using System.Buffers.Text;
using System.Text;
using System.Web;

namespace FrameFarm.Html.Documents;

/// <summary>Resolves the URLs that a page mentions and reads them.</summary>
internal sealed class Resources(IResourceSource source)
{
    public const string NotFound = "was not found. Check its name and folder.";

    /// <summary>Enough of a data URL to show its type and a little of its content.</summary>
    private const int ShownOfDataUrl = 40;

    /// <summary>
    /// Gives <paramref name="url"/>, written in a file in <paramref name="folder"/>, as seen from the
    /// document's folder.
    /// </summary>
    public static string Resolve(string folder, string url)
    {
        url = url.Trim();
        if (url.StartsWith("//", StringComparison.Ordinal) && !IsAbsolute(folder))
        {
            return $"https:{url}";
        }

        if (url.Length == 0 || url[0] == '#' || (IsAbsolute(url) && url[0] != '/'))
        {
            return url;
        }

        if (IsAbsolute(folder) && JoinRemote(folder, url) is { } remote)
        {
            return remote;
        }

        // A file's name has no query or fragment.
        var path = Uri.UnescapeDataString(url.Split('?', '#')[0]).Replace('\\', '/');
        return WithoutDotSegments(path.StartsWith('/') ? path : $"{folder}/{path}");
    }

    /// <summary>The folder that URLs inside the file at a resolved URL are relative to.</summary>
    public static string FolderOf(string url)
    {
        if (IsData(url))
        {
            return "";
        }

        // A remote URL is kept whole, since Uri drops the file's name itself.
        return IsAbsolute(url) ? url : url[..(url.LastIndexOf('/') + 1)];
    }

    /// <summary>A resolved URL, short enough for a message.</summary>
    public static string Describe(string url) =>
        IsData(url) && url.Length > ShownOfDataUrl ? $"{url[..ShownOfDataUrl]}..." : url;

    /// <summary>The bytes at a resolved URL, or null if there are none.</summary>
    public ReadOnlyMemory<byte>? Read(string url) => IsData(url) ? DecodeData(url) : source.Read(url);

    /// <inheritdoc cref="SassFiles.NameOfSheet"/>
    public string NameOfSheet(string url) => source.NameOfSheet(url);

    /// <inheritdoc cref="IResourceSource.Explain"/>
    public string? Explain(string url) =>
        IsData(url) ? "is not a valid data URL. Encode it again." : source.Explain(url);

    private static bool IsData(string url) => url.StartsWith("data:", StringComparison.OrdinalIgnoreCase);

    private static bool IsAbsolute(string url)
    {
        // One letter before a colon is a Windows drive, and not a scheme.
        var colon = url.IndexOf(':');
        return url.StartsWith("//", StringComparison.Ordinal)
            || (colon > 1 && Uri.CheckSchemeName(url[..colon]));
    }

    private static string? JoinRemote(string folder, string url) =>
        Uri.TryCreate(folder, UriKind.Absolute, out var remote) && Uri.TryCreate(remote, url, out var joined)
            ? joined.AbsoluteUri
            : null;

    /// <summary>
    /// A <c>..</c> that leads out of the document's folder is kept, for the source to judge.
    /// </summary>
    private static string WithoutDotSegments(string path)
    {
        var kept = new List<string>();
        foreach (var segment in path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            if (segment == ".." && kept is [.., not ".."])
            {
                kept.RemoveAt(kept.Count - 1);
            }
            else if (segment != ".")
            {
                kept.Add(segment);
            }
        }

        return string.Join('/', kept);
    }

    /// <summary>See https://fetch.spec.whatwg.org/#data-url-processor.</summary>
    private static ReadOnlyMemory<byte>? DecodeData(string url)
    {
        var comma = url.IndexOf(',');
        if (comma < 0)
        {
            return null;
        }

        // A plus is a space in form data only.
        var bytes = HttpUtility.UrlDecodeToBytes(
            url[(comma + 1)..].Replace("+", "%2B", StringComparison.Ordinal),
            Encoding.UTF8
        );
        if (!url.AsSpan(0, comma).TrimEnd().EndsWith(";base64", StringComparison.OrdinalIgnoreCase))
        {
            return bytes;
        }

        // Browsers accept missing padding, and so does the URL-safe alphabet's decoder.
        bytes.AsSpan().Replace((byte)'+', (byte)'-');
        bytes.AsSpan().Replace((byte)'/', (byte)'_');
        if (!Base64Url.IsValid(bytes))
        {
            return null;
        }

        return Base64Url.DecodeFromUtf8(bytes);
    }
}
