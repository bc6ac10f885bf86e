using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Stitching;

namespace FrameFarm.Farm.Grains;

/// <summary>
/// A coordinator's side of a <see cref="HeadStart"/>: it tells the stitcher of a long job which ranges are
/// done, and acts on the answers. Nobody waits for it, and the next call makes up for one that is lost.
/// </summary>
internal sealed class StitcherFeed
{
    /// <summary>
    /// A head start may be what kills its node, so each is stored before it begins, and a run gets no more
    /// than these.
    /// </summary>
    public const int MostHeadStarts = Job.MaxAttempts - 1;

    public static readonly TimeSpan AskAgainAfter = TimeSpan.FromSeconds(10);

    private readonly Func<Job?> _present;
    private readonly Func<Job, IStitcherGrain> _stitcherOf;
    private readonly Func<Job, Task> _commit;
    private readonly TimeProvider _clock;
    private readonly SharedWrites _calls;
    private (Job? Job, DateTimeOffset Until) _pause;

    /// <param name="present">Gives the coordinator's job, which a new run replaces.</param>
    /// <param name="commit">Stores the job, and calls for workers.</param>
    public StitcherFeed(
        Func<Job?> present,
        Func<Job, IStitcherGrain> stitcherOf,
        Func<Job, Task> commit,
        TimeProvider clock
    )
    {
        _present = present;
        _stitcherOf = stitcherOf;
        _commit = commit;
        _clock = clock;
        _calls = new SharedWrites(TellAsync);
    }

    /// <summary>One call is on its way at a time, and all that happens meanwhile shares the next.</summary>
    public void Tell()
    {
        if (_present() is { } job && IsDue(job))
        {
            _calls.SaveAsync().Ignore();
        }
    }

    private bool IsRendering(Job job) => job == _present() && job.IsActive && job.Ranges.Left > 0;

    private bool MayBegin(Job job) =>
        IsRendering(job) && job.Ranges.Left < job.Ranges.Count && !job.IsUnderSuspicion;

    private bool IsDue(Job job)
    {
        var isPaused = _pause.Job == job && _clock.GetUtcNow() < _pause.Until;
        var mayHaveBegun = job.Record.HeadStarts > 0 && IsRendering(job);
        return job.Spec.IsLong() && !isPaused && (mayHaveBegun || MayBegin(job));
    }

    private async Task TellAsync()
    {
        if (_present() is not { } job || !IsDue(job))
        {
            return;
        }

        var state = await CallAsync(job, mayBegin: false);
        if (state == HeadStartState.Ready && MayBegin(job) && job.Record.HeadStarts < MostHeadStarts)
        {
            job.Record.HeadStarts++;
            await _commit(job);
            state = MayBegin(job) ? await CallAsync(job, mayBegin: true) : HeadStartState.Declined;
            job.Record.HeadStarts -= state == HeadStartState.Running ? 0 : 1;
        }

        if (state != HeadStartState.Running)
        {
            _pause = (job, _clock.GetUtcNow() + AskAgainAfter);
        }
    }

    private async Task<HeadStartState> CallAsync(Job job, bool mayBegin)
    {
        var news = new RenderingNews(job.Spec, [.. job.Record.Done], job.IsUnderSuspicion);
        var answer = await _stitcherOf(job).FollowAsync(news, mayBegin);
        job.Record.ProcessorSeconds += job.IsActive ? answer.Seconds : 0;

        // Once the stitch itself has begun, it finds these too.
        if (answer.Lost is [_, ..] lost && IsRendering(job))
        {
            job.Ranges.Reopen(lost);
            await _commit(job);
        }

        return answer.State;
    }
}
