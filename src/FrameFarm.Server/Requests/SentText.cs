using System.Text;
using System.Text.Unicode;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;
using FrameFarm.Stories.Files;
using Microsoft.Net.Http.Headers;

namespace FrameFarm.Server.Requests;

/// <summary>Reads a body or a part in the charset that its media type declares.</summary>
internal static class SentText
{
    /// <summary>The same file in UTF-8, since whoever reads it from the store is told no charset.</summary>
    public static async Task<Upload> InUtf8Async(Upload file, string? contentType, CancellationToken aborted)
    {
        var isZip = Path.GetExtension(file.FileName).ToUpperInvariant() is ".ZIP" or ".XLSX" or ".LOTTIE";
        if (isZip || OtherCharsetOf(contentType) is not { } charset)
        {
            return file;
        }

        await using var content = file.Open();
        var bytes = await ReadAllAsync(content, aborted);

        // A file that is in doubt stays as it is, for its reader to refuse with the place.
        var (text, isInDoubt) = DeclaredText.Decode(bytes, charset);
        return Upload.FromBytes(file.FileName, isInDoubt ? bytes : Encoding.UTF8.GetBytes(text));
    }

    /// <param name="place">What errors call the text.</param>
    /// <exception cref="BadRequestException">It is not in its charset, which by default is UTF-8.</exception>
    public static async Task<string> ReadJsonAsync(
        Stream content,
        string? contentType,
        string place,
        CancellationToken aborted
    )
    {
        var bytes = await ReadAllAsync(content, aborted);
        var charset = OtherCharsetOf(contentType);
        var (text, isInDoubt) = DeclaredText.Decode(bytes, charset);
        var isMarkedAsUtf16 = bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..];
        var isKnown = charset is not null || isMarkedAsUtf16 || Utf8.IsValid(bytes);
        return isKnown && !isInDoubt ? text.Trim() : throw NotUtf8(place);
    }

    public static BadRequestException NotUtf8(string place) =>
        new($"{place}: this is not valid UTF-8. Send it in UTF-8, or give its charset in its Content-Type.");

    private static string? OtherCharsetOf(string? contentType)
    {
        var isValid = MediaTypeHeaderValue.TryParse(contentType, out var header);
        var charset = isValid ? $"{HeaderUtilities.RemoveQuotes(header!.Charset)}" : "";
        return charset.ToUpperInvariant() is "" or "UTF-8" or "UTF8" or "BINARY" ? null : charset;
    }

    private static async Task<byte[]> ReadAllAsync(Stream content, CancellationToken aborted)
    {
        using var bytes = new MemoryStream();
        await content.CopyToAsync(bytes, aborted);
        return bytes.ToArray();
    }
}
