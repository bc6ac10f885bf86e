using System.Collections.Concurrent;
using System.Security.Cryptography;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;

namespace FrameFarm.Server.Requests;

/// <summary>
/// Joins the blobs that come in parts. The parts wait in the store, so any server can go on with an upload, also
/// after a restart. Those that are never joined are swept as any unused file is.
/// </summary>
internal sealed class PartedUploads(IStore store, TeamBlobs blobs, IHostApplicationLifetime host)
{
    private const int PartsSoughtAtOnce = 16;

    /// <summary>A long join goes on by itself, so that no proxy's or client's deadline can end it.</summary>
    private static readonly TimeSpan AnswerWithin = TimeSpan.FromSeconds(10);

    /// <summary>One that has failed stays until a request has been told why.</summary>
    private readonly ConcurrentDictionary<Target, Lazy<Task<bool>>> _joins = [];

    /// <summary>Tells which parts are missing or, if none is, joins them.</summary>
    /// <exception cref="BadRequestException">Together they do not have that hash, and have been dropped.</exception>
    public async Task<UploadState> JoinAsync(string? team, string hash, long size, CancellationToken aborted)
    {
        var target = new Target(team, hash, Parts: (int)(((size - 1) / UploadState.PartLength) + 1));
        if (!_joins.ContainsKey(target))
        {
            if (await blobs.HasAsync(team, hash, aborted))
            {
                return new UploadState(IsWhole: true, []);
            }

            if (await ListMissingAsync(target, aborted) is [_, ..] missing)
            {
                return new UploadState(IsWhole: false, missing);
            }
        }

        var join = _joins.GetOrAdd(target, _ => new(() => Task.Run(() => RunAsync(target)))).Value;
        await Task.WhenAny(join, Task.Delay(AnswerWithin, aborted));
        if (!join.IsCompleted)
        {
            return new UploadState(IsWhole: false, []);
        }

        _joins.TryRemove(target, out _);
        return new UploadState(IsWhole: await join, []);
    }

    private async Task<int[]> ListMissingAsync(Target target, CancellationToken aborted)
    {
        var missing = new ConcurrentBag<int>();
        var parallelism = new ParallelOptions
        {
            MaxDegreeOfParallelism = PartsSoughtAtOnce,
            CancellationToken = aborted,
        };
        await Parallel.ForAsync(0, target.Parts, parallelism, async (number, stop) =>
        {
            try
            {
                // To touch it would make S3 copy it.
                await store.ReadAsync(target.KeyOf(number), offset: 0, new byte[1], stop);
            }
            catch (Exception error) when (error is FileNotFoundException or EndOfStreamException)
            {
                missing.Add(number);
            }
        });
        return [.. missing.Order()];
    }

    /// <summary>Gives false if the client is to ask again.</summary>
    private async Task<bool> RunAsync(Target target)
    {
        var stopping = host.ApplicationStopping;
        try
        {
            using var scratch = store.NewScratch();
            var isRight = await ConcatenateAsync(target, scratch.Path, stopping) == target.Hash;
            if (isRight)
            {
                await blobs.PutAsync(target.Team, target.Hash, scratch.Path, stopping);
            }

            for (var number = 0; number < target.Parts; number++)
            {
                await store.DeleteAsync(target.KeyOf(number), stopping);
            }

            if (!isRight)
            {
                throw new BadRequestException($"The parts' SHA-256 is not {target.Hash}. Upload them again.");
            }

            _joins.TryRemove(target, out _);
            return true;
        }
        catch (Exception error) when (error is FileNotFoundException || stopping.IsCancellationRequested)
        {
            // Another server has joined the parts, or will.
            return false;
        }
    }

    /// <summary>Gives the file's hash.</summary>
    private async Task<string> ConcatenateAsync(Target target, string path, CancellationToken stopping)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        await using var file = File.Create(path);
        var buffer = new byte[UploadState.PartLength];
        for (var number = 0; number < target.Parts; number++)
        {
            await using var part = await store.OpenAsync(target.KeyOf(number), stopping);
            var length = await part.ReadAtLeastAsync(
                buffer,
                buffer.Length,
                throwOnEndOfStream: false,
                stopping
            );
            hash.AppendData(buffer, 0, length);
            await file.WriteAsync(buffer.AsMemory(0, length), stopping);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private sealed record Target(string? Team, string Hash, int Parts)
    {
        public string KeyOf(int number) => StoreKeys.UploadPart(Team, Hash, number);
    }
}
