using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Stores;
using FrameFarm.Media;
using FrameFarm.Media.Png;
using FrameFarm.Media.Video;
using FrameFarm.Stories;

namespace FrameFarm.Farm.Rendering;

/// <summary>Paints and encodes ranges, on threads that are not the pool's.</summary>
internal sealed class RangeRenderer(IStore store, BundleShelf bundles, FarmOptions options) : IRangeRenderer
{
    /// <summary>Fair shares make a worker take turns between jobs, and compiling a story again for each range would be a waste.</summary>
    private const int JobsKept = 3;

    private readonly OrderedDictionary<string, Easel> _easels = [];

    public async Task<int> RenderAsync(Lease lease, RangeProgress progress, CancellationToken cancellation)
    {
        try
        {
            return lease.Job.Format == OutputFormat.Mp4
                ? await RenderSegmentAsync(lease, progress, cancellation)
                : await RenderStillsAsync(lease, progress, cancellation);
        }
        catch
        {
            // A frame that was painted but not encoded would be missing from the damage of the next.
            _easels.Remove(lease.JobId, out var spoilt);
            spoilt?.Dispose();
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

    private async Task<int> RenderSegmentAsync(Lease lease, RangeProgress progress, CancellationToken cancellation)
    {
        var key = StoreKeys.Segment(lease.Job, lease.Range);
        if (await store.TouchAsync(key, cancellation))
        {
            return lease.Range.Count;
        }

        var easel = await EaselForAsync(lease, cancellation);
        using var scratch = store.NewScratch();
        await easel.Video.EncodeAsync(lease.Range.Frames().Select(frame => easel.Paint(frame, progress, cancellation)), scratch.Path, cancellation);
        await store.PutAsync(key, scratch.Path, cancellation);
        return 0;
    }

    private async Task<int> RenderStillsAsync(Lease lease, RangeProgress progress, CancellationToken cancellation)
    {
        var stills = lease.Range.Frames().Select(frame => (Frame: frame, Key: StoreKeys.Frame(lease.Job, frame))).ToList();
        var isStored = await Task.WhenAll(stills.Select(still => store.TouchAsync(still.Key, cancellation)));
        var missing = stills.Where((_, at) => !isStored[at]).ToList();
        if (missing.Count > 0)
        {
            var easel = await EaselForAsync(lease, cancellation);
            var uploads = new List<Task>();
            try
            {
                await Task.Factory.StartNew(PaintAll, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            }
            finally
            {
                await Task.WhenAll(uploads);
            }

            void PaintAll() => missing.ForEach(still =>
                uploads.Add(StoreAsync(still.Key, easel.Png.Encode(easel.Paint(still.Frame, progress, cancellation)), cancellation)));
        }

        return stills.Count - missing.Count;
    }

    /// <summary>The pieces are written before this first yields, as they last only until the next frame.</summary>
    private async Task StoreAsync(string key, IReadOnlyList<ReadOnlyMemory<byte>> pieces, CancellationToken cancellation)
    {
        using var scratch = store.NewScratch();
        using (var file = File.OpenHandle(scratch.Path, FileMode.CreateNew, FileAccess.Write))
        {
            RandomAccess.Write(file, pieces, 0);
        }

        await store.PutAsync(key, scratch.Path, cancellation);
    }

    private async Task<Easel> EaselForAsync(Lease lease, CancellationToken cancellation)
    {
        if (!_easels.Remove(lease.JobId, out var easel))
        {
            var bundle = await bundles.GetAsync(lease.Job.Bundle).WaitAsync(cancellation);
            easel = new Easel(lease.Job, () => new FrameRenderer(bundle, lease.Job.Scale, options.Plugins));
        }

        _easels.Insert(0, lease.JobId, easel);
        if (_easels.Count > JobsKept)
        {
            _easels.GetAt(JobsKept).Value.Dispose();
            _easels.RemoveAt(JobsKept);
        }

        return easel;
    }

    /// <summary>A job's painter with the encoder that has seen all of its frames, so that each can skip what has not changed.</summary>
    private sealed class Easel(JobSpec job, Func<FrameRenderer> compile) : IDisposable
    {
        private FrameRenderer? _painter;

        public PngEncoder Png => field ??= new PngEncoder();

        public H264Encoder Video => field ??= new H264Encoder(job.Width, job.Height, job.Rate, new H264Settings(job.Preset, job.Crf));

        public Frame Paint(int index, RangeProgress progress, CancellationToken cancellation)
        {
            cancellation.ThrowIfCancellationRequested();
            progress.Painting = index;
            var frame = (_painter ??= compile()).Render(index);
            progress.Painting = null;
            progress.FramesDone++;
            return frame;
        }

        public void Dispose() => _painter?.Dispose();
    }
}
