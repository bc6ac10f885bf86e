using FrameFarm.Farm.Files;

namespace FrameFarm.Farm.Stores;

/// <summary>
/// Holds bundles, results and outputs under <see cref="StoreKeys"/>. A key is either absent or whole. Every
/// call and every read has a deadline, and may throw a <see cref="StoreAwayException"/> or a
/// <see cref="StoreRefusedException"/>. Only a store that is there says that a key is not.
/// </summary>
internal interface IStore
{
    /// <summary>
    /// The store ends with the command that made it, so nothing is sought in it, and results are moved out,
    /// not copied.
    /// </summary>
    bool IsDisposable => false;

    /// <summary>What to say when the disk under the store, or under its scratch files, is full.</summary>
    string WhenFull =>
        "The disk for temporary files is full. Free some space there, or name another folder in TMPDIR.";

    /// <summary>
    /// A path on this machine, with nothing at it yet, from which <see cref="PutAsync"/> takes a file most
    /// cheaply.
    /// </summary>
    ScratchPath NewScratch();

    /// <summary>Whether the key is there. If it is, it now counts as just used.</summary>
    Task<bool> TouchAsync(string key, CancellationToken cancellation);

    /// <summary>Stores a file, which may be gone from its path afterwards.</summary>
    Task PutAsync(string key, string path, CancellationToken cancellation);

    /// <summary>Gives a stream that can seek.</summary>
    /// <exception cref="FileNotFoundException">The key is not there.</exception>
    Task<Stream> OpenAsync(string key, CancellationToken cancellation);

    /// <summary>Fills the target from an offset on, and fetches nothing more.</summary>
    /// <exception cref="FileNotFoundException">The key is not there.</exception>
    /// <exception cref="EndOfStreamException">What it holds is too short.</exception>
    async Task ReadAsync(string key, long offset, Memory<byte> target, CancellationToken cancellation)
    {
        await using var stream = await OpenAsync(key, cancellation);
        stream.Position = offset;
        await stream.ReadExactlyAsync(target, cancellation);
    }

    /// <exception cref="FileNotFoundException">The key is not there.</exception>
    Task CopyToAsync(string key, string path, CancellationToken cancellation);

    Task DeleteAsync(string key, CancellationToken cancellation);

    IAsyncEnumerable<StoreEntry> List(string folder);

    /// <summary>Removes the scratch files that killed processes have left.</summary>
    void SweepScratch(DateTimeOffset unusedSince);

    /// <summary>Removes the parts of the uploads that killed processes have left unfinished.</summary>
    Task SweepUploadsAsync(DateTimeOffset begunBefore, CancellationToken cancellation) => Task.CompletedTask;

    /// <summary>Throws unless the store can be used now.</summary>
    /// <param name="alsoWrite">The right to write is in doubt, and worth a dearer probe.</param>
    Task ProbeAsync(bool alsoWrite, CancellationToken cancellation) =>
        TouchAsync(StoreKeys.Output(""), cancellation);
}

/// <param name="UsedAt">When it was last written or touched.</param>
internal readonly record struct StoreEntry(string Key, long Length, DateTimeOffset UsedAt);
