using System.IO.Compression;
using System.IO.Pipelines;
using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Stores;

/// <summary>
/// The outputs of a batch's rows as one zip, which is made while it is read and so is never stored.
/// </summary>
internal sealed class BatchZip(IStore store, OutputFormat format)
{
    // With a fixed date, one batch always makes the same file.
    private static readonly DateTimeOffset EntryDate = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>Windows and macOS take Ada and ada for one name.</summary>
    private readonly HashSet<string> _taken = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>A fault while it is made is thrown by the stream's next read.</summary>
    public Stream Open(IAsyncEnumerable<JobListing> rows)
    {
        var pipe = new Pipe();
        _ = Task.Run(() => FillAsync(pipe.Writer, rows));
        return pipe.Reader.AsStream();
    }

    private static async Task AddAsync(ZipArchive zip, string name, Stream content)
    {
        // Pictures and videos are compressed already.
        var entry = zip.CreateEntry(name, CompressionLevel.NoCompression);
        entry.LastWriteTime = EntryDate;
        await using var target = await entry.OpenAsync();
        await content.CopyToAsync(target);
    }

    private async Task FillAsync(PipeWriter pipe, IAsyncEnumerable<JobListing> rows)
    {
        try
        {
            // It is closed only when it is whole, so that a zip with rows missing never looks sound.
            var zip = new ZipArchive(pipe.AsStream(leaveOpen: true), ZipArchiveMode.Create);
            await foreach (var row in rows)
            {
                await AddRowAsync(zip, row);
                var hasReaderLeft = (await pipe.FlushAsync()).IsCompleted;
                if (hasReaderLeft)
                {
                    break;
                }
            }

            await zip.DisposeAsync();
            await pipe.CompleteAsync();
        }
        catch (Exception error)
        {
            await pipe.CompleteAsync(error);
        }
    }

    /// <summary>A row's frames are a folder, or one picture if there is only one.</summary>
    private async Task AddRowAsync(ZipArchive zip, JobListing row)
    {
        var stem = TakeName(row);
        await using var output = await store.OpenAsync(StoreKeys.Output(row.Id), CancellationToken.None);
        if (!format.IsSequence)
        {
            await AddAsync(zip, stem + format.Extension, output);
            return;
        }

        await using var frames = await ZipArchive.CreateAsync(output, ZipArchiveMode.Read, true, null);
        foreach (var frame in frames.Entries)
        {
            var name = frames.Entries.Count == 1 ? stem + format.Extension : $"{stem}/{frame.Name}";
            await using var content = await frame.OpenAsync();
            await AddAsync(zip, name, content);
        }
    }

    /// <summary>A row whose name is taken gets its number too.</summary>
    private string TakeName(JobListing row)
    {
        var stem = SafeNames.StemOf(row.Name ?? "", format.Extension);
        while (stem == "" || !_taken.Add(stem))
        {
            stem += $"{(stem == "" ? "" : "-")}{row.Row!.Number}";
        }

        return stem;
    }
}
