using System.Buffers.Binary;
using Npgsql;

namespace FrameFarm.Benchmarks.Cluster;

/// <summary>
/// A new database, with a count of what has gone to its write-ahead log, as every change does.
/// </summary>
internal interface IWatchedDatabase : IDisposable
{
    /// <summary>Those with which a server uses it.</summary>
    string[] Options { get; }

    Task<long> CountBytesWrittenAsync();
}

internal sealed class WatchedPostgres : IWatchedDatabase
{
    private readonly Background _server;
    private readonly NpgsqlDataSource _source;

    public WatchedPostgres(string dataFolder)
    {
        _server = Background.Postgres(out var connection);
        _source = NpgsqlDataSource.Create(connection);
        Options = ["--postgres", connection, "--data-dir", dataFolder];
    }

    public string[] Options { get; }

    public async Task<long> CountBytesWrittenAsync()
    {
        await using var query = _source.CreateCommand("SELECT (pg_current_wal_insert_lsn() - '0/0')::bigint");
        return (long)(await query.ExecuteScalarAsync())!;
    }

    public void Dispose()
    {
        _source.Dispose();
        _server.Dispose();
    }
}

/// <summary>
/// SQLite keeps no such count, and starts its log again after each checkpoint. So this follows the head of
/// the log's index, whose format is at sqlite.org/walformat.html.
/// </summary>
internal sealed class WatchedSqlite : IWatchedDatabase
{
    private const int FrameBytes = 4096 + 24;

    // Where the index has the number of frames in the log, and a number that changes when the log starts
    // again.
    private const int FramesAt = 16;
    private const int SaltAt = 32;

    private readonly CancellationTokenSource _stop = new();
    private readonly string _index;
    private long _frames;

    public WatchedSqlite(string dataFolder)
    {
        _index = Path.Combine(dataFolder, "jobs.db-shm");
        Options = ["--data-dir", dataFolder];
        new Thread(Follow) { IsBackground = true }.Start(_stop.Token);
    }

    public string[] Options { get; }

    public Task<long> CountBytesWrittenAsync() => Task.FromResult(Interlocked.Read(ref _frames) * FrameBytes);

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
    }

    /// <summary>
    /// A log of a thousand frames lasts for many looks, so few of its last frames are missed.
    /// </summary>
    private void Follow(object? token)
    {
        var stop = (CancellationToken)token!;
        var (lastSalt, lastFrames) = (0, 0);
        var head = new byte[SaltAt + sizeof(int)];
        while (!stop.IsCancellationRequested)
        {
            Thread.Sleep(2);
            if (TryRead(head))
            {
                var frames = BinaryPrimitives.ReadInt32LittleEndian(head.AsSpan(FramesAt));
                var salt = BinaryPrimitives.ReadInt32LittleEndian(head.AsSpan(SaltAt));
                Interlocked.Add(ref _frames, salt == lastSalt ? frames - lastFrames : frames);
                (lastSalt, lastFrames) = (salt, frames);
            }
        }
    }

    private bool TryRead(byte[] head)
    {
        try
        {
            using var file = File.OpenHandle(_index, share: FileShare.ReadWrite | FileShare.Delete);
            return RandomAccess.Read(file, head, 0) == head.Length;
        }
        catch (IOException)
        {
            // The server has not started, or has stopped.
            return false;
        }
    }
}
