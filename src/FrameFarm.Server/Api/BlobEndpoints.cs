using System.Security.Cryptography;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using FrameFarm.Limits;
using FrameFarm.Server.Requests;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace FrameFarm.Server.Api;

/// <summary>Lets a client upload only those parts of a bundle that the farm lacks.</summary>
internal static class BlobEndpoints
{
    public static void MapBlobs(this RouteGroupBuilder blobs)
    {
        blobs
            .MapPost("/missing", FindMissingAsync)
            .Named("findMissingBlobs", "Of these SHA-256 hashes, list those that the farm lacks");
        blobs
            .MapPut("/{hash}", UploadAsync)
            .Named("putBlob", "Upload a bundle's manifest or one of its files")
            .Takes([("application/octet-stream", Descriptions.File)]);
    }

    private static ValueTask<string[]> FindMissingAsync(
        [FromBody] string[] hashes,
        IStore store,
        CancellationToken aborted
    ) =>
        hashes
            .Distinct()
            .ToAsyncEnumerable()
            .Where(async (hash, stop) => !await store.TouchAsync(StoreKeys.Blob(hash), stop))
            .ToArrayAsync(aborted);

    private static async Task<NoContent> UploadAsync(
        string hash,
        HttpRequest request,
        RequestLimits limits,
        IStore store,
        CancellationToken aborted
    )
    {
        var key = StoreKeys.Blob(hash);
        using var scratch = store.NewScratch();
        await using (var file = File.Create(scratch.Path))
        {
            await limits.ReceiveAsync(request, file, Limit.BundleSize);
            file.Position = 0;
            if (Convert.ToHexStringLower(await SHA256.HashDataAsync(file, aborted)) != hash)
            {
                throw new BadRequestException($"The body's SHA-256 is not {hash}.");
            }
        }

        await store.PutAsync(key, scratch.Path, aborted);
        return TypedResults.NoContent();
    }
}
