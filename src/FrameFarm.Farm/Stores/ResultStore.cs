using System.Buffers;
using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Text;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Planning;

namespace FrameFarm.Farm.Stores;

/// <summary>A segment or an image file, with the frames that it holds.</summary>
internal readonly record struct ResultPart(FrameRange Frames, string Key);

/// <summary>
/// Rendered results in a store. Each ends with a seal: the run that made it, and a checksum of its key and
/// all its other bytes. A result is keyed by what it shows, which takes a layout to find out, so each range
/// also has a list of its results' keys.
/// </summary>
internal sealed class ResultStore(IStore store)
{
    private const int SealLength = 2 * sizeof(long);

    /// <summary>As much as is copied at a time.</summary>
    private const int BufferLength = 1 << 17;

    /// <inheritdoc cref="IStore.IsDisposable"/>
    public bool IsDisposable => store.IsDisposable;

    /// <summary>Enough calls to hide a distant store's latency.</summary>
    public static ParallelOptions SeveralAtOnce(CancellationToken cancellation) =>
        new() { MaxDegreeOfParallelism = 8, CancellationToken = cancellation };

    public ScratchPath NewScratch() => store.NewScratch();

    public DiskFullException Full(Exception cause) => new(store.WhenFull, cause);

    /// <summary>
    /// Gives the run that made a result, or null if the result is absent. A damaged one is dropped.
    /// </summary>
    public async Task<long?> FindAsync(string key, CancellationToken cancellation)
    {
        try
        {
            if (!await store.TouchAsync(key, cancellation))
            {
                return null;
            }

            return await CopyToAsync(key, Stream.Null, cancellation);
        }
        catch (Exception error) when (error is FileNotFoundException or InvalidDataException)
        {
            return null;
        }
    }

    /// <summary>The pieces are written before this first yields, so they need last no longer.</summary>
    public async Task PutAsync(
        string key,
        IReadOnlyList<ReadOnlyMemory<byte>> pieces,
        long run,
        CancellationToken cancellation
    )
    {
        var checksum = ChecksumFor(key);
        foreach (var piece in pieces)
        {
            checksum.Append(piece.Span);
        }

        using var scratch = store.NewScratch();
        using (var file = File.OpenHandle(scratch.Path, FileMode.CreateNew, FileAccess.Write))
        {
            RandomAccess.Write(file, [.. pieces, Seal(checksum, run)], 0);
        }

        await store.PutAsync(key, scratch.Path, cancellation);
    }

    public async Task PutAsync(string key, ScratchPath result, long run, CancellationToken cancellation)
    {
        await using (var file = File.Open(result.Path, FileMode.Open))
        {
            var checksum = ChecksumFor(key);
            await checksum.AppendAsync(file, cancellation);
            await file.WriteAsync(Seal(checksum, run), cancellation);
        }

        await store.PutAsync(key, result.Path, cancellation);
    }

    /// <summary>Gives the run that made the result.</summary>
    /// <exception cref="InvalidDataException">It is damaged, and has been dropped.</exception>
    public async Task<long> CopyToAsync(string key, Stream target, CancellationToken cancellation)
    {
        long? run;
        await using (var source = await store.OpenAsync(key, cancellation))
        {
            run = await UnsealAsync(key, source, target, cancellation);
        }

        return run ?? throw await DropAsync(key, cancellation);
    }

    /// <summary>
    /// The file system copies or moves the result, and it is the copy that is checked, unless it is this
    /// run's scratch.
    /// </summary>
    /// <exception cref="InvalidDataException">It is damaged, and has been dropped.</exception>
    public async Task CopyToAsync(string key, string path, CancellationToken cancellation)
    {
        await store.CopyToAsync(key, path, cancellation);
        await using var file = File.Open(path, FileMode.Open);
        if (!store.IsDisposable && await UnsealAsync(key, file, Stream.Null, cancellation) is null)
        {
            throw await DropAsync(key, cancellation);
        }

        file.SetLength(file.Length - SealLength);
    }

    /// <summary>
    /// Gives the run that made each of a range's results, or null unless all are there and sound.
    /// </summary>
    public async Task<long?[]?> FindRangeAsync(JobSpec job, FrameRange range, CancellationToken cancellation)
    {
        if (await FindAsync(StoreKeys.Range(job, range), cancellation) is null)
        {
            return null;
        }

        var keys = await GetKeysAsync(job, range, cancellation);
        var makers = await Task.WhenAll(keys.Select(key => FindAsync(key, cancellation)));
        return makers.Contains(null) ? null : makers;
    }

    /// <summary>The index of each of a job's ranges that has a result missing or damaged.</summary>
    /// <param name="among">The ranges to look at, or null for all.</param>
    public async Task<int[]> FindLostAsync(JobSpec job, int[]? among, CancellationToken cancellation)
    {
        var ranges = RangePlanner.Plan(job);
        var lost = new List<int>();
        foreach (var index in among ?? Enumerable.Range(0, ranges.Length))
        {
            if (await FindRangeAsync(job, ranges[index], cancellation) is null)
            {
                lost.Add(index);
            }
        }

        return [.. lost];
    }

    public Task PutKeysAsync(
        JobSpec job,
        FrameRange range,
        IEnumerable<string> keys,
        CancellationToken cancellation
    ) =>
        PutAsync(
            StoreKeys.Range(job, range),
            [Encoding.ASCII.GetBytes(string.Join('\n', keys))],
            job.Run,
            cancellation
        );

    /// <summary>The key of a rendered range's segment, or of each of its frames.</summary>
    public async Task<string[]> GetKeysAsync(JobSpec job, FrameRange range, CancellationToken cancellation)
    {
        using var list = new MemoryStream();
        await CopyToAsync(StoreKeys.Range(job, range), list, cancellation);
        return Encoding.ASCII.GetString(list.ToArray()).Split('\n');
    }

    /// <summary>
    /// The keys of a rendered range's list and of all that it lists; none if the list is lost.
    /// </summary>
    public async Task<string[]> ListKeysOfAsync(JobSpec job, FrameRange range, CancellationToken cancellation)
    {
        try
        {
            return [StoreKeys.Range(job, range), .. await GetKeysAsync(job, range, cancellation)];
        }
        catch (Exception error) when (error is FileNotFoundException or InvalidDataException)
        {
            return [];
        }
    }

    /// <summary>For each of these rendered ranges, its segment or its image files in order.</summary>
    public async Task<ResultPart[][]> ListPartsAsync(
        JobSpec job,
        FrameRange[] ranges,
        CancellationToken cancellation
    )
    {
        var lists = new ResultPart[ranges.Length][];
        await Parallel.ForAsync(0, ranges.Length, SeveralAtOnce(cancellation), async (index, stop) =>
        {
            var keys = await GetKeysAsync(job, ranges[index], stop);
            lists[index] =
            [
                .. job.PartsOf(ranges[index]).Zip(keys, (frames, key) => new ResultPart(frames, key)),
            ];
        });
        return lists;
    }

    /// <summary>Each of a job's segments or PNG files in order, with the frames that it holds.</summary>
    public async IAsyncEnumerable<(FrameRange Frames, string Key)> OfJob(
        JobSpec job,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        foreach (var range in RangePlanner.Plan(job))
        {
            var keys = await GetKeysAsync(job, range, cancellation);
            foreach (var part in job.PartsOf(range).Zip(keys))
            {
                yield return part;
            }
        }
    }

    private static XxHash3 ChecksumFor(string key) =>
        new((long)XxHash3.HashToUInt64(Encoding.ASCII.GetBytes(key)));

    private static byte[] Seal(XxHash3 checksum, long run)
    {
        var seal = new byte[SealLength];
        BinaryPrimitives.WriteInt64LittleEndian(seal, run);
        checksum.Append(seal.AsSpan(0, sizeof(long)));
        checksum.GetCurrentHash(seal.AsSpan(sizeof(long)));
        return seal;
    }

    /// <summary>
    /// Copies all but the seal. Gives the run that it names, or null if it does not fit the bytes.
    /// </summary>
    private static async Task<long?> UnsealAsync(
        string key,
        Stream source,
        Stream target,
        CancellationToken cancellation
    )
    {
        using var buffer = MemoryPool<byte>.Shared.Rent(BufferLength);
        var checksum = ChecksumFor(key);
        for (var left = source.Length - SealLength; left > 0; left -= BufferLength)
        {
            var part = buffer.Memory[..(int)Math.Min(left, BufferLength)];
            await source.ReadExactlyAsync(part, cancellation);
            checksum.Append(part.Span);
            await target.WriteAsync(part, cancellation);
        }

        var seal = new byte[SealLength];
        await source.ReadAtLeastAsync(seal, SealLength, throwOnEndOfStream: false, cancellation);
        var run = BinaryPrimitives.ReadInt64LittleEndian(seal);
        return Seal(checksum, run).AsSpan().SequenceEqual(seal) ? run : null;
    }

    private async Task<InvalidDataException> DropAsync(string key, CancellationToken cancellation)
    {
        await store.DeleteAsync(key, cancellation);
        return new InvalidDataException(
            $"The store's {key} was damaged, and has been dropped. Render again to replace it."
        );
    }
}
