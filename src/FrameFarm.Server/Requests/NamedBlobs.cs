using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using Microsoft.Extensions.Primitives;

namespace FrameFarm.Server.Requests;

/// <summary>A body or a form's file that was sent ahead as a blob, whose upload can resume.</summary>
internal static class NamedBlobs
{
    /// <summary>Null if the headers name none. The stream is closed when the request ends.</summary>
    /// <param name="content">What came with the headers.</param>
    /// <exception cref="BadRequestException">The caller has no such blob, or has sent content too.</exception>
    public static async Task<Stream?> OpenAsync(
        IDictionary<string, StringValues> headers,
        Stream content,
        HttpContext context
    )
    {
        const string Header = UploadState.BlobHeader;
        if (!headers.TryGetValue(Header, out var named))
        {
            return null;
        }

        var (hash, aborted) = (named.ToString(), context.RequestAborted);
        if (await content.ReadAsync(new byte[1], aborted) > 0)
        {
            throw new BadRequestException(
                $"{Header}: the content would be ignored. Send none with this header."
            );
        }

        var services = context.RequestServices;
        if (!await services.GetRequiredService<TeamBlobs>().HasAsync(Caller.Of(context).Team, hash, aborted))
        {
            throw new BadRequestException($"{Header}: upload {hash} first.");
        }

        var blob = await services.GetRequiredService<IStore>().OpenAsync(StoreKeys.Blob(hash), aborted);
        context.Response.RegisterForDisposeAsync(blob);
        return blob;
    }
}
