using System.IO.Compression;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Planning;
using FrameFarm.Farm.Stores;

namespace FrameFarm.Farm.Stitching;

/// <summary>Appends a sequence's frames to a zip in their order, and stores that at the end.</summary>
/// <param name="outputKey">Where in the store it goes.</param>
internal sealed class ZipDraft(JobSpec planned, IStore store, string outputKey) : IOutputDraft
{
    /// <summary>Nothing can be taken out of a zip, so frames are first fetched and checked.</summary>
    private const int FramesAtOnce = 16;

    /// <summary>Larger frames wait on the disk.</summary>
    private const long MostPixelsInMemory = 1920 * 1080;

    // With a fixed date, one job always makes the same file.
    private static readonly DateTimeOffset EntryDate = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly FrameRange[] _ranges = RangePlanner.Plan(planned);
    private readonly ResultStore _results = new(store);
    private ScratchPath? _file;
    private ZipArchive? _zip;
    private int _nextRange;

    /// <summary>How many of the next range's frames are in the zip.</summary>
    private int _framesOfNext;

    private bool _isEntryOpen;

    public Task EncodeSoundAsync(JobSpec job, CancellationToken cancellation) => Task.CompletedTask;

    public IEnumerable<int> ListWanted(Func<int, bool> isDone) =>
        Enumerable.Range(_nextRange, _ranges.Length - _nextRange).TakeWhile(isDone);

    public async Task GatherAsync(JobSpec job, int[] ranges, CancellationToken cancellation)
    {
        if (_isEntryOpen)
        {
            throw new InvalidOperationException("A frame was left half written in the zip.");
        }

        var lists = await _results.ListPartsAsync(job, [.. ranges.Select(at => _ranges[at])], cancellation);
        var lacking = lists.SelectMany(parts => parts).Skip(_framesOfNext);
        List<Stream> buffers = [];
        try
        {
            foreach (var frames in lacking.Chunk(FramesAtOnce))
            {
                while (buffers.Count < frames.Length)
                {
                    buffers.Add(NewBuffer(job));
                }

                await Task.WhenAll(frames.Zip(buffers, FetchAsync));
                foreach (var (frame, buffer) in frames.Zip(buffers))
                {
                    Append(LocalOutput.NameOfFrame(frame.Frames.Start, job.Format), buffer);
                }
            }
        }
        finally
        {
            buffers.ForEach(buffer => buffer.Dispose());
        }

        Task FetchAsync(ResultPart frame, Stream buffer)
        {
            buffer.SetLength(0);
            return _results.CopyToAsync(frame.Key, buffer, cancellation);
        }
    }

    public async Task PublishAsync(JobSpec job, CancellationToken cancellation)
    {
        await GatherAsync(job, [.. ListWanted(_ => true)], cancellation);
        await _zip!.DisposeAsync();
        cancellation.ThrowIfCancellationRequested();
        await store.PutAsync(outputKey, _file!.Path, cancellation);
    }

    public void Dispose()
    {
        try
        {
            _zip?.Dispose();
        }
        finally
        {
            _file?.Dispose();
        }
    }

    private Stream NewBuffer(JobSpec job)
    {
        if ((long)job.Width * job.Height <= MostPixelsInMemory)
        {
            return new MemoryStream();
        }

        using var unused = store.NewScratch();
        return File.Create($"{unused.Path}.frame", bufferSize: 0, FileOptions.DeleteOnClose);
    }

    private void Append(string name, Stream content)
    {
        _file ??= store.NewScratch();
        _zip ??= ZipFile.Open(_file.Path, ZipArchiveMode.Create);
        _isEntryOpen = true;
        var entry = _zip.CreateEntry(name, CompressionLevel.NoCompression);
        entry.LastWriteTime = EntryDate;
        using (var target = entry.Open())
        {
            content.Position = 0;
            content.CopyTo(target);
        }

        _isEntryOpen = false;
        _framesOfNext++;
        if (_framesOfNext == _ranges[_nextRange].Count)
        {
            _nextRange++;
            _framesOfNext = 0;
        }
    }
}
