using FrameFarm.Limits;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace FrameFarm.Server.Requests;

/// <summary>
/// Reads a multipart form. ASP.NET Core's reader has one limit for all parts, so with room for long footage it
/// would hold as much text in memory. Nor does it know of <see cref="NamedBlobs"/>.
/// </summary>
internal static class FormParts
{
    /// <summary>A longer part goes to a temporary file.</summary>
    private const int LongestInMemory = 64 << 10;

    /// <exception cref="InvalidDataException">It is malformed.</exception>
    public static async Task<IFormCollection> ReadAsync(
        HttpRequest request,
        RequestLimits requests,
        LimitSet limits
    )
    {
        var context = request.HttpContext;
        var boundary =
            $"{HeaderUtilities.RemoveQuotes(MediaTypeHeaderValue.Parse(request.ContentType).Boundary)}";
        if (boundary.Length is 0 or > FormOptions.DefaultMultipartBoundaryLengthLimit)
        {
            throw new InvalidDataException("Its Content-Type gives no usable boundary.");
        }

        var reader = new MultipartReader(boundary, request.Body);
        var texts = new KeyValueAccumulator();
        var files = new FormFileCollection();
        long fileBytes = 0;
        long textBytes = 0;
        while (await reader.ReadNextSectionAsync(context.RequestAborted) is { } part)
        {
            limits.CheckSoFar(Limit.BundleFiles, files.Count + texts.ValueCount + 1);
            part.Body = await NamedBlobs.OpenAsync(part.Headers!, part.Body, context)
                ?? await BufferAsync(part, context);
            if (part.AsFileSection() is { } file)
            {
                fileBytes += part.Body.Length;
                requests.CheckSize(Limit.BundleSize, fileBytes);
                var headers = new HeaderDictionary(part.Headers);
                files.Add(
                    new FormFile(part.Body, 0, part.Body.Length, file.Name, file.FileName)
                    {
                        Headers = headers,
                    }
                );
                continue;
            }

            var text = part.AsFormDataSection()
                ?? throw new InvalidDataException("A part has no Content-Disposition of form-data.");
            textBytes += part.Body.Length;
            requests.CheckSize(Limit.HeldSize, textBytes);
            texts.Append(text.Name, await text.GetValueAsync(context.RequestAborted));
        }

        return new FormCollection(texts.GetResults(), files);
    }

    private static async Task<Stream> BufferAsync(MultipartSection part, HttpContext context)
    {
        var buffered = new FileBufferingReadStream(part.Body, LongestInMemory);
        context.Response.RegisterForDisposeAsync(buffered);
        await buffered.DrainAsync(context.RequestAborted);
        buffered.Position = 0;
        return buffered;
    }
}
