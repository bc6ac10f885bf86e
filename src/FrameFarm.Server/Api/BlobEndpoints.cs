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
            .Named("findMissingBlobs", "Of these SHA-256 hashes, list those that the farm lacks")
            .OpenToTeams();
        blobs
            .MapPut("/{hash}", UploadAsync)
            .Named("putBlob", "Upload a bundle's manifest or one of its files")
            .Takes([("application/octet-stream", Descriptions.File)])
            .OpenToTeams();
    }

    private static ValueTask<string[]> FindMissingAsync(
        [FromBody] string[] hashes,
        Caller caller,
        TeamBlobs blobs,
        CancellationToken aborted
    ) =>
        hashes
            .Distinct()
            .ToAsyncEnumerable()
            .Where(async (hash, stop) => !await blobs.HasAsync(caller.Team, hash, stop))
            .ToArrayAsync(aborted);

    private static async Task<NoContent> UploadAsync(
        string hash,
        HttpRequest request,
        RequestLimits limits,
        IStore store,
        TeamBlobs blobs,
        CancellationToken aborted
    )
    {
        // What is no hash is refused before its body is read.
        _ = StoreKeys.Blob(hash);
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

        await blobs.PutAsync(Caller.Of(request.HttpContext).Team, hash, scratch.Path, aborted);
        return TypedResults.NoContent();
    }
}
