using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Stores;
using FrameFarm.Stories;

namespace FrameFarm.Farm.Rendering;

/// <summary>
/// Paints and encodes what the store lacks of a range, on a thread that is not the pool's and so may block.
/// </summary>
internal sealed class RangeRenderer(IStore store, BundleShelf bundles, FarmOptions options) : IRangeRenderer
{
    /// <summary>
    /// Fair shares make a worker take turns between jobs, and compiling a story again for each range would be
    /// a waste.
    /// </summary>
    private const int JobsKept = 3;

    private readonly ResultShelf _results = new(store);
    private readonly OrderedDictionary<string, Easel> _easels = [];

    public async Task<int> RenderAsync(Lease lease, RangeProgress progress, CancellationToken cancellation)
    {
        // A range of the very same bundle is known by its place, so the story need not even be compiled.
        if (await _results.FindRangeAsync(lease.Job, lease.Range, cancellation) is { } makers)
        {
            return lease
                .Job.PartsOf(lease.Range)
                .Where((_, at) => makers[at] != lease.Job.Run)
                .Sum(part => part.Count);
        }

        try
        {
            return await Task.Factory.StartNew(
                () => Render(lease, progress, cancellation),
                cancellation,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
        catch (Exception error)
        {
            // A frame that was painted but not encoded would be missing from the damage of the next.
            _easels.Remove(lease.JobId, out var spoilt);
            spoilt?.Dispose();
            if (DiskFullException.IsCause(error))
            {
                throw _results.Full(error);
            }

            throw;
        }
    }

    public void Dispose()
    {
        foreach (var easel in _easels.Values)
        {
            easel.Dispose();
        }
    }

    private int Render(Lease lease, RangeProgress progress, CancellationToken cancellation)
    {
        var job = lease.Job;
        var easel = EaselFor(lease, cancellation);
        var keys = new List<string>();
        var cached = 0;
        foreach (var part in job.PartsOf(lease.Range))
        {
            // A store that is thrown away has nothing to find, so there a frame's place will do for its name.
            var key = StoreKeys.Result(
                job,
                part.Frames()
                    .Select(frame =>
                        store.IsDisposable
                            ? $"{job.Run} {frame}"
                            : easel.Fingerprint(frame, progress, cancellation)
                    )
            );
            keys.Add(key);
            if (_results.FindAsync(key, cancellation).GetAwaiter().GetResult() is { } maker)
            {
                cached += maker == job.Run ? 0 : part.Count;
            }
            else
            {
                var frames = part.Frames().Select(frame => easel.Paint(frame, progress, cancellation));
                var storing = job.Format.IsMadeOfStills
                    ? _results.PutAsync(key, easel.Stills.Encode(frames.Single()), job.Run, cancellation)
                    : StoreSegmentAsync(
                        key,
                        job,
                        path => easel.Segments.EncodeAsync(frames, path, cancellation),
                        cancellation
                    );
                storing.GetAwaiter().GetResult();
            }
        }

        _results.PutKeysAsync(job, lease.Range, keys, cancellation).GetAwaiter().GetResult();
        return cached;
    }

    private async Task StoreSegmentAsync(
        string key,
        JobSpec job,
        Func<string, Task> encode,
        CancellationToken cancellation
    )
    {
        using var scratch = store.NewScratch();
        await encode(scratch.Path);
        await _results.PutAsync(key, scratch, job.Run, cancellation);
    }

    private Easel EaselFor(Lease lease, CancellationToken cancellation)
    {
        if (!_easels.Remove(lease.JobId, out var easel))
        {
            var bundle = bundles.GetAsync(lease.Job.Bundle).WaitAsync(cancellation).GetAwaiter().GetResult();
            if (options.Plugins.FindOtherBuild(bundle) is { } plugin)
            {
                // The story is not at fault, and another node may have the right build.
                throw new InvalidOperationException(
                    $"{options.NodeName} has another build of the plugin \"{plugin}\" than the job. "
                        + "Use one build everywhere."
                );
            }

            easel = new Easel(lease.Job, new FrameRenderer(bundle, lease.Job.Scale, options.Plugins));
        }

        _easels.Insert(0, lease.JobId, easel);
        if (_easels.Count > JobsKept)
        {
            _easels.GetAt(JobsKept).Value.Dispose();
            _easels.RemoveAt(JobsKept);
        }

        return easel;
    }
}
