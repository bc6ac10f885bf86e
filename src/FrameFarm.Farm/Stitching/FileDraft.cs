using System.Collections.Concurrent;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Planning;
using FrameFarm.Farm.Stores;
using FrameFarm.Media;

namespace FrameFarm.Farm.Stitching;

/// <summary>Has a file written at a path of its own choice, and then publishes that file.</summary>
internal delegate Task Delivery(Func<string, Task> write, CancellationToken cancellation);

/// <summary>
/// Collects the parts of a video or an animation in a scratch folder, in any order, and joins them at the
/// end.
/// </summary>
internal sealed class FileDraft(JobSpec planned, ResultStore results, FileStitcher stitcher, Delivery deliver)
    : IOutputDraft
{
    private readonly FrameRange[] _ranges = RangePlanner.Plan(planned);
    private readonly Dictionary<int, ResultPart[]> _gathered = [];

    /// <summary>Parts that show the same have one key, and are fetched once.</summary>
    private readonly ConcurrentDictionary<string, string> _paths = [];

    private readonly Lock _lock = new();
    private ScratchPath? _folder;
    private bool _isSoundDone;
    private string? _sound;

    public async Task EncodeSoundAsync(JobSpec job, CancellationToken cancellation)
    {
        if (job.Format.IsVideo && !_isSoundDone)
        {
            var path = Path.Combine(MakeFolder(), "sound");
            _sound = await stitcher.TryEncodeSoundAsync(job, path, cancellation) ? path : null;
            _isSoundDone = true;
        }
    }

    /// <summary>
    /// A disposable store gives each result away only once, and does so at no cost, so that is left to the
    /// end.
    /// </summary>
    public IEnumerable<int> ListWanted(Func<int, bool> isDone) =>
        results.IsDisposable ? [] : ListLacking().Where(isDone);

    public async Task GatherAsync(JobSpec job, int[] ranges, CancellationToken cancellation)
    {
        var lists = await results.ListPartsAsync(job, [.. ranges.Select(at => _ranges[at])], cancellation);
        var keys = lists.SelectMany(parts => parts).Select(part => part.Key).Distinct();
        try
        {
            var folder = MakeFolder();
            await Parallel.ForEachAsync(keys, ResultStore.SeveralAtOnce(cancellation), async (key, stop) =>
            {
                if (!_paths.ContainsKey(key))
                {
                    var path = Path.Combine(folder, Path.GetFileName(key));
                    await results.CopyToAsync(key, path, stop);
                    _paths[key] = path;
                }
            });
        }
        catch (IOException error) when (DiskFullException.IsCause(error))
        {
            throw results.Full(error);
        }

        foreach (var (index, parts) in ranges.Zip(lists))
        {
            _gathered[index] = parts;
        }
    }

    public Task PublishAsync(JobSpec job, CancellationToken cancellation) =>
        deliver(path => WriteAsync(job, path, cancellation), cancellation);

    public void Dispose() => _folder?.Dispose();

    private IEnumerable<int> ListLacking() =>
        Enumerable.Range(0, _ranges.Length).Where(index => !_gathered.ContainsKey(index));

    private async Task WriteAsync(JobSpec job, string path, CancellationToken cancellation)
    {
        await GatherAsync(job, [.. ListLacking()], cancellation);

        // Whether the sound is encoded apart follows from the job alone, so timing cannot show in the bytes.
        if (job.IsLong())
        {
            await EncodeSoundAsync(job, cancellation);
        }

        var segments =
            from range in _gathered
            orderby range.Key
            from part in range.Value
            select new EncodedSegment(_paths[part.Key], part.Frames.Count);
        await stitcher.WriteAsync(job, [.. segments], _sound, path, cancellation);
    }

    private string MakeFolder()
    {
        lock (_lock)
        {
            _folder ??= results.NewScratch();
            return Directory.CreateDirectory(_folder.Path).FullName;
        }
    }
}
