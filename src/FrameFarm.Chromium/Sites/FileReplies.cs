using System.Net.Http.Headers;
using System.Text;
using FrameFarm.Bundles;
using FrameFarm.Html.Files;
using FrameFarm.Html.Svg;
using Microsoft.AspNetCore.StaticFiles;

namespace FrameFarm.Chromium.Sites;

/// <summary>Sends a file as a web server would.</summary>
internal static class FileReplies
{
    /// <summary>
    /// Of a clip, in one reply. Each goes through DevTools as text, and Chromium asks for the rest.
    /// </summary>
    private const int LargestPart = 4 << 20;

    private static readonly FileExtensionContentTypeProvider Types = new();

    public static SiteReply Of(SiteRequest request, string name, ReadOnlyMemory<byte> content)
    {
        if (request.Method == "HEAD")
        {
            return new SiteReply(200, TypeOf(request, name, content), ReadOnlyMemory<byte>.Empty);
        }

        if (
            TextTypeOf(request.Kind, name) is { } textType
            && !name.EndsWith(".json", StringComparison.Ordinal)
        )
        {
            var text = SavedText.Decode(content.Span).Text;
            return new SiteReply(200, $"{textType}; charset=utf-8", Encoding.UTF8.GetBytes(text));
        }

        var type = TypeOf(request, name, content);
        var length = content.FullLength();
        var range = RangeHeaderValue.TryParse(request.Range, out var ranges) ? ranges.Ranges.First() : null;
        if (range?.From is not { } from || from >= length)
        {
            return new SiteReply(200, type, content);
        }

        var last = Math.Min(range.To ?? from + LargestPart - 1, Math.Min(from + Array.MaxLength, length) - 1);
        var part = new byte[last + 1 - from];
        content.CopyPart(from, part);
        return new SiteReply(206, type, part, $"bytes {from}-{last}/{length}");
    }

    public static bool IsImage(string name) =>
        Types.TryGetContentType(name, out var type) && type.StartsWith("image/", StringComparison.Ordinal);

    /// <summary>The address of a script or a sheet on a CDN often has no extension to tell by.</summary>
    private static string? TextTypeOf(string kind, string name) =>
        kind switch
        {
            "Script" => "text/javascript",
            "Stylesheet" => "text/css",
            _ when name.EndsWith(".html", StringComparison.OrdinalIgnoreCase) => "text/html",
            _ => null,
        };

    private static string TypeOf(SiteRequest request, string name, ReadOnlyMemory<byte> content)
    {
        // Chromium tells all other kinds of image by their content.
        if (request.Kind == "Image" && SvgFile.LooksLikeXml(content.Span))
        {
            return "image/svg+xml";
        }

        var type = Types.TryGetContentType(name.Split('?')[0], out var known)
            ? known
            : "application/octet-stream";
        return type.StartsWith("text/", StringComparison.Ordinal) ? $"{type}; charset=utf-8" : type;
    }
}
