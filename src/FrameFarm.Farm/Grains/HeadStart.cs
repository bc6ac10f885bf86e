using System.Collections;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Rendering;
using FrameFarm.Farm.Stitching;
using FrameFarm.Farm.Stores;
using Microsoft.Extensions.Logging;

namespace FrameFarm.Farm.Grains;

/// <summary>
/// The part of a stitch that is done while the job still renders: the sound is encoded, and results are
/// gathered as their ranges finish. Nothing depends on it, so on any fault it only drops its draft. It lives
/// on its grain's scheduler, which only the steps themselves leave.
/// </summary>
internal sealed partial class HeadStart(
    IOutputDraft draft,
    HeadStartPlaces places,
    ResultStore results,
    WorkFloor floor,
    StoreOutages outages,
    TimeProvider clock,
    ILogger<HeadStart> log
)
{
    /// <summary>A coordinator speaks every second while any of its ranges is in hand.</summary>
    public static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(2);

    /// <summary>Few enough that a suspect does not wait long for the node.</summary>
    private const int RangesInATurn = 16;

    private readonly Signal _changed = new();
    private readonly List<int> _lostUntold = [];
    private readonly HashSet<int> _lostOnce = [];

    /// <summary>These are left to the stitch itself, which counts its failures.</summary>
    private readonly HashSet<int> _lostTwice = [];

    private RenderingNews _news = null!;
    private BitArray _done = null!;
    private ITimer _silence = null!;
    private bool _isRendered;
    private double _seconds;

    /// <summary>Ends after <see cref="FinishAsync"/> with the draft, or sooner with null.</summary>
    public Task<IOutputDraft?> Work { get; private set; } = null!;

    /// <summary>Removes a draft's files. What cannot be removed now is swept later.</summary>
    public static async Task DropAsync(IOutputDraft draft) => await Task.Run(draft.Dispose).EndedAsync();

    /// <summary>The caller has taken one of the places, which this leaves at its end.</summary>
    public void Begin(string jobId, RenderingNews news, CancellationToken cancellation)
    {
        _news = news;
        _done = new BitArray(news.Done);
        Work = RunAsync(jobId, cancellation);
    }

    public HeadStartNews Follow(RenderingNews news)
    {
        _silence.Change(LongestSilence, Timeout.InfiniteTimeSpan);
        _news = news;
        _done = new BitArray(news.Done);

        // The coordinator reopens these before it speaks again.
        int[] lost = [.. _lostUntold];
        _lostUntold.Clear();
        Array.ForEach(lost, index => _done[index] = false);
        _changed.Set();
        return new HeadStartNews(HeadStartState.Running, TakeSeconds(), lost);
    }

    /// <summary>Every range is done. Gives the draft, which is then the caller's to drop.</summary>
    public Task<IOutputDraft?> FinishAsync(JobSpec job)
    {
        _silence.Dispose();
        _news = _news with { Job = job };
        _done.SetAll(true);
        _isRendered = true;
        _changed.Set();
        return Work;
    }

    /// <summary>The processor time that has not been reported yet.</summary>
    public double TakeSeconds() => Interlocked.Exchange(ref _seconds, 0);

    private async Task<IOutputDraft?> RunAsync(string jobId, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, places.Closing);
        _silence = clock.CreateTimer(_ => stop.Cancel(), null, LongestSilence, Timeout.InfiniteTimeSpan);
        try
        {
            await Task.WhenAll(OrStopAsync(EncodeSoundAsync), OrStopAsync(GatherAsync));
            if (!stop.IsCancellationRequested)
            {
                return draft;
            }

            await DropAsync(draft);
            return null;
        }
        finally
        {
            await _silence.DisposeAsync();
            places.Leave();
        }

        async Task OrStopAsync(Func<CancellationToken, Task> work)
        {
            try
            {
                await work(stop.Token);
            }
            catch (Exception error)
            {
                if (!stop.IsCancellationRequested)
                {
                    LogGivenUp(jobId, error.Message);
                    await stop.CancelAsync();
                }
            }
        }
    }

    private async Task EncodeSoundAsync(CancellationToken cancellation)
    {
        var isEncoded = false;
        while (!isEncoded && await WaitForAsync(() => true, cancellation))
        {
            var job = _news.Job;
            isEncoded = await TryAsync(stop => draft.EncodeSoundAsync(job, stop), cancellation);
        }
    }

    private async Task GatherAsync(CancellationToken cancellation)
    {
        while (await WaitForAsync(() => ListWanted().Any(), cancellation))
        {
            var job = _news.Job;
            int[] ranges = [.. ListWanted().Take(RangesInATurn)];
            int[] lost = [];
            await TryAsync(async stop => lost = await GatherOrFindLostAsync(job, ranges, stop), cancellation);
            Array.ForEach(lost, NoteLoss);
        }
    }

    private IEnumerable<int> ListWanted() =>
        draft.ListWanted(index => _done[index] && !_lostTwice.Contains(index));

    private async Task<int[]> GatherOrFindLostAsync(JobSpec job, int[] ranges, CancellationToken cancellation)
    {
        try
        {
            await draft.GatherAsync(job, ranges, cancellation);
            return [];
        }
        catch (Exception error) when (error is FileNotFoundException or InvalidDataException)
        {
            if (await results.FindLostAsync(job, ranges, cancellation) is [_, ..] lost)
            {
                return lost;
            }

            throw;
        }
    }

    private void NoteLoss(int index)
    {
        _done[index] = false;
        if (_lostOnce.Add(index))
        {
            _lostUntold.Add(index);
        }
        else
        {
            _lostTwice.Add(index);
        }
    }

    /// <summary>Waits without a turn until there is work to do. Gives false if none will come.</summary>
    private async Task<bool> WaitForAsync(Func<bool> hasWork, CancellationToken cancellation)
    {
        while (_news.IsSuspect || !hasWork())
        {
            if (_isRendered)
            {
                return false;
            }

            await _changed.Next.WaitAsync(cancellation);
        }

        return true;
    }

    /// <summary>Gives false if the store was away, or the job came under suspicion meanwhile.</summary>
    private async Task<bool> TryAsync(Func<CancellationToken, Task> step, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var work = TakeTurnAsync(step, stop.Token);
        while (!work.IsCompleted && !_news.IsSuspect)
        {
            await Task.WhenAny(work, _changed.Next);
        }

        if (!work.IsCompleted)
        {
            await stop.CancelAsync();
        }

        try
        {
            await work;
            return true;
        }
        catch (Exception error)
        {
            cancellation.ThrowIfCancellationRequested();
            if (stop.IsCancellationRequested || await outages.ExplainAsync(error))
            {
                return false;
            }

            throw;
        }
    }

    private async Task TakeTurnAsync(Func<CancellationToken, Task> step, CancellationToken cancellation)
    {
        await outages.WaitAsync(cancellation);
        using var turn = await floor.EnterAsync(bytes: 0, isAlone: false, cancellation);
        try
        {
            await Task.Run(() => step(cancellation), cancellation);
        }
        finally
        {
            _seconds += turn.End();
        }
    }

    [LoggerMessage(LogLevel.Warning, "Job {JobId}: its stitch gives up its head start. {Reason}")]
    private partial void LogGivenUp(string jobId, string reason);
}
