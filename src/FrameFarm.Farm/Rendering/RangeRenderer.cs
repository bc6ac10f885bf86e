using FrameFarm.Farm.Files;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Stores;
using FrameFarm.Media.Video;
using FrameFarm.Media.Video.X264;

namespace FrameFarm.Farm.Rendering;

/// <summary>Paints and encodes what the store lacks of a range.</summary>
internal sealed class RangeRenderer(IStore store, BundleStore bundles, FarmOptions options) : IRangeRenderer
{
    /// <summary>
    /// Fair shares make a worker take turns between jobs, and compiling a story again for each range would be
    /// a waste.
    /// </summary>
    private const int JobsKept = 3;

    private readonly ResultStore _results = new(store);

    /// <summary>By the job's id, with the one that was last used first.</summary>
    private readonly OrderedDictionary<string, JobRenderer> _jobs = [];

    private ResidentX264? _x264;

    public async Task<int> RenderAsync(Lease lease, RangeProgress progress, CancellationToken cancellation)
    {
        // A range of the very same bundle is known by its place, so the story need not even be compiled.
        if (await _results.FindRangeAsync(lease.Job, lease.Range, cancellation) is { } makers)
        {
            var parts = lease.Job.PartsOf(lease.Range);
            return parts.Where((_, at) => makers[at] != lease.Job.Run).Sum(part => part.Count);
        }

        try
        {
            return await RenderMissingAsync(lease, progress, cancellation);
        }
        catch (Exception error)
        {
            // A frame that was painted but not encoded would be missing from the damage of the next.
            await ForgetAsync(lease.JobId);
            if (DiskFullException.IsCause(error))
            {
                throw _results.Full(error);
            }

            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        _x264?.Dispose();
        foreach (var renderer in _jobs.Values)
        {
            await renderer.DisposeAsync();
        }
    }

    /// <summary>Gives the number of frames that other runs had made.</summary>
    private async Task<int> RenderMissingAsync(
        Lease lease,
        RangeProgress progress,
        CancellationToken cancellation
    )
    {
        var job = lease.Job;
        if (job.Video?.Codec != VideoCodec.H264)
        {
            // An idle encoder keeps the memory of its last range.
            _x264?.Stop();
        }

        var renderer = await OpenAsync(lease, cancellation);
        await renderer.PrepareAsync(lease.Range, cancellation);

        var keys = new List<string>();
        var cached = 0;
        foreach (var part in job.PartsOf(lease.Range))
        {
            var key = await KeyOfAsync(part);
            keys.Add(key);
            var maker = await _results.FindAsync(key, cancellation);
            if (maker is null)
            {
                await StoreAsync(part, key);
            }
            else if (maker != job.Run)
            {
                cached += part.Count;
            }
        }

        await _results.PutKeysAsync(job, lease.Range, keys, cancellation);
        return cached;

        async ValueTask<string> KeyOfAsync(FrameRange part)
        {
            // A store that is thrown away has nothing to find, so there a frame's place will do for its name.
            if (store.IsDisposable)
            {
                return StoreKeys.Result(job, part.Frames().Select(frame => $"{job.Run} {frame}"));
            }

            var fingerprints = new List<string>(part.Count);
            foreach (var frame in part.Frames())
            {
                fingerprints.Add(await renderer.FingerprintAsync(frame, progress, cancellation));
            }

            return StoreKeys.Result(job, fingerprints, job.BrowserOf(part));
        }

        async ValueTask StoreAsync(FrameRange part, string key)
        {
            if (job.Format.IsMadeOfStills)
            {
                var pieces = await renderer.RenderStillAsync(part.Start, progress, cancellation);
                await _results.PutAsync(key, pieces, job.Run, cancellation);
                return;
            }

            using var scratch = store.NewScratch();
            await renderer.RenderSegmentAsync(part, scratch.Path, progress, cancellation);
            await _results.PutAsync(key, scratch, job.Run, cancellation);
        }
    }

    private async Task<JobRenderer> OpenAsync(Lease lease, CancellationToken cancellation)
    {
        if (!_jobs.Remove(lease.JobId, out var renderer))
        {
            renderer = await CreateAsync(lease.Job, cancellation);
        }

        _jobs.Insert(0, lease.JobId, renderer);
        if (_jobs.Count > JobsKept)
        {
            await ForgetAsync(_jobs.GetAt(JobsKept).Key);
        }

        return renderer;
    }

    private async Task<JobRenderer> CreateAsync(JobSpec job, CancellationToken cancellation)
    {
        var bundle = await bundles.GetAsync(job.Bundle).WaitAsync(cancellation);
        if (options.Engine.FindOtherBuild(bundle) is { } part)
        {
            // The story is not at fault, and another node may have the right build.
            throw new InvalidOperationException(
                $"{options.NodeName} has another build of {part} than the job. Use one build everywhere."
            );
        }

        if (job.Video?.Codec == VideoCodec.H264)
        {
            // A node takes only the jobs that need its own version, so every job names the same one.
            _x264 ??= new ResidentX264(EncoderVersions.OfX264(job.Versions.Encoder ?? ""));
        }

        return new JobRenderer(job, options.Engine.Open(bundle, job.Scale, options.Limits), _x264);
    }

    private async Task ForgetAsync(string jobId)
    {
        if (_jobs.Remove(jobId, out var renderer))
        {
            await renderer.DisposeAsync();
        }
    }
}
