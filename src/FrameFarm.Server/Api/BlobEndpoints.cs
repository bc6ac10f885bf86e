using System.ComponentModel;
using System.Security.Cryptography;
using FrameFarm.Farm.Client;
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
        blobs
            .MapPut("/{hash}/parts/{number}", UploadPartAsync)
            .Named("putBlobPart", "Upload one part of a large file: 4 MiB, or less if it is the last")
            .Takes([("application/octet-stream", Descriptions.File)])
            .OpenToTeams();
        blobs
            .MapPost("/{hash}/join", JoinAsync)
            .Named("joinBlobParts", "List the parts that a file lacks or, if there are none, join them")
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

    private static async Task<NoContent> UploadPartAsync(
        string hash,
        [Description("Counts from 0")] int number,
        HttpRequest request,
        RequestLimits limits,
        IStore store,
        CancellationToken aborted
    )
    {
        var key = StoreKeys.UploadPart(Caller.Of(request.HttpContext).Team, hash, number);
        if (number < 0 || request.ContentLength is not (> 0 and <= UploadState.PartLength))
        {
            throw new BadRequestException(
                $"A part has a number from 0 up, and a Content-Length from 1 to {UploadState.PartLength}."
            );
        }

        using var scratch = store.NewScratch();
        await using (var file = File.Create(scratch.Path))
        {
            await limits.ReceiveAsync(request, file, Limit.BundleSize);
        }

        await store.PutAsync(key, scratch.Path, aborted);
        return TypedResults.NoContent();
    }

    private static Task<UploadState> JoinAsync(
        string hash,
        [Description("Of the whole file, in bytes")] long size,
        Caller caller,
        RequestLimits limits,
        PartedUploads uploads,
        CancellationToken aborted
    )
    {
        limits.CheckSize(Limit.BundleSize, size);
        return size > 0
            ? uploads.JoinAsync(caller.Team, hash, size, aborted)
            : throw new BadRequestException("size: give the length of the whole file, in bytes.");
    }
}
