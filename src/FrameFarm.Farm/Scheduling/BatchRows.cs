using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Scheduling;

/// <summary>
/// The rules of a batch's rows. A row waits; a worker prepares it, which gives it a bundle and a coordinator;
/// it is rendered as any job is; and it ends. Only cancelling or retrying them all takes longer with more
/// rows.
/// </summary>
internal sealed class BatchRows
{
    /// <summary>A batch whose rows all fail need not do so one at a time.</summary>
    private const int FailuresAlone = 10;

    /// <summary>Each costs four lives of a node, and the rest of the table is most likely the same.</summary>
    private const int MostDeadlyInARow = 3;

    private static readonly Fault Death = new(
        "filling in the story: the node stopped answering each time. Most likely this takes more memory than it has."
    )
    {
        IsDeadly = true,
    };

    private static readonly Fault OfSparedRow = new(
        $"This row was not begun, because {MostDeadlyInARow} rows in a row kept bringing their nodes down. "
            + "See their errors. A retry of the batch leaves those out."
    );

    /// <summary>
    /// Rows follow each other so fast that a moment's outage would otherwise fail thousands.
    /// </summary>
    private static readonly TimeSpan PauseAfterFault = TimeSpan.FromSeconds(3);

    private readonly TimeProvider _clock;
    private readonly StoredRow[] _rows;
    private readonly int[] _counts = new int[Enum.GetValues<JobState>().Length];
    private readonly SortedSet<int> _waiting = [];

    /// <summary>Those that wait, and have turned out to have scripts.</summary>
    private readonly SortedSet<int> _waitingForBrowser = [];
    private readonly Dictionary<int, Preparation> _preparing = [];
    private readonly SortedSet<int> _rendering = [];
    private RowChanges _changes = new();
    private DateTimeOffset _pausedUntil;

    /// <summary>How many rows have been given up for their deaths since one has succeeded.</summary>
    private int _deadlyInARow;

    /// <param name="rows">Numbered without a gap.</param>
    public BatchRows(StoredRow[] rows, TimeProvider clock)
    {
        _rows = rows;
        _clock = clock;
        foreach (var row in rows)
        {
            _counts[(int)row.State]++;
        }

        _deadlyInARow = Enumerable
            .Reverse(rows)
            .TakeWhile(row => row.State != JobState.Succeeded)
            .Count(WasDeadly);

        // Those that were being prepared come last, since giving one up may end the rows that wait.
        foreach (
            var row in rows.OrderBy(row => row is { State: JobState.Running, IsPrepared: false }).ToList()
        )
        {
            Resume(row);
        }
    }

    public int Count => _rows.Length;

    public bool IsActive => CountOf(JobState.Queued) + CountOf(JobState.Running) > 0;

    /// <summary>The rows that have a coordinator at work, in their order.</summary>
    public IReadOnlyCollection<int> Rendering => _rendering;

    public int UnpreparedCount => _waiting.Count + _waitingForBrowser.Count + _preparing.Count;

    /// <summary>All the rows that wait need a browser.</summary>
    public bool NeedBrowser => _waiting.Count == 0 && _waitingForBrowser.Count > 0;

    /// <summary>Time alone can change what there is to do for the rows that are not prepared.</summary>
    public bool IsBusy => _preparing.Count > 0 || Now < _pausedUntil;

    public int[] Counts => [.. _counts];

    private DateTimeOffset Now => _clock.GetUtcNow();

    public StoredRow this[int number] => _rows[number - _rows[0].Number];

    public int CountOf(JobState state) => _counts[(int)state];

    /// <summary>What has changed since the last call.</summary>
    public RowChanges TakeChanges()
    {
        (var changes, _changes) = (_changes, new RowChanges());
        return changes;
    }

    /// <summary>
    /// How many more rows may be leased now. The first goes alone, so that the rest find what they share with
    /// it in the store. After that, twice as many as there are workers leave none idle while some are being
    /// stitched. After a deadly row, they go alone again.
    /// </summary>
    public int CountRoom(int workerCount)
    {
        var isFirst = CountOf(JobState.Succeeded) == 0 && CountOf(JobState.Failed) < FailuresAlone;
        var room =
            (isFirst || _deadlyInARow > 0 ? 1 : 2 * Math.Max(1, workerCount))
            - _preparing.Count
            - _rendering.Count;
        return Now < _pausedUntil ? 0 : Math.Clamp(room, 0, _waiting.Count + _waitingForBrowser.Count);
    }

    /// <summary>
    /// Leases the next row. One that has been tried before is to be prepared alone on its node.
    /// </summary>
    public (StoredRow Row, bool IsAlone)? Take(WorkerId worker, int workerCount, bool hasBrowser = false)
    {
        // A worker that asks for work holds none: if it has a lease, the answer that carried it was lost.
        foreach (var lost in _preparing.Keys.Where(number => Holds(worker, number)).ToList())
        {
            Release(worker, lost);
        }

        var waiting = hasBrowser && _waitingForBrowser.Count > 0 ? _waitingForBrowser : _waiting;
        if (waiting.Count == 0 || CountRoom(workerCount) == 0)
        {
            return null;
        }

        // An attempt is stored before it begins, or a row that crashes this process would never be given up.
        // All but the first count only once they have the node to themselves.
        var number = waiting.Min;
        var isAlone = this[number].Attempts > 0;
        Set(number, new RowRecord(JobState.Running) { Attempts = Math.Max(1, this[number].Attempts) });
        _preparing[number] = new Preparation(worker, Now + Lease.Term, IsCounted: !isAlone);
        return (this[number], isAlone);
    }

    /// <summary>Whether the worker should go on.</summary>
    public bool BeginAlone(WorkerId worker, int number)
    {
        if (Holds(worker, number) && _preparing[number] is { IsCounted: false } lease)
        {
            Set(number, new RowRecord(JobState.Running) { Attempts = this[number].Attempts + 1 });
            _preparing[number] = lease with { IsCounted = true };
        }

        return Holds(worker, number);
    }

    public bool Holds(WorkerId worker, int number) =>
        _preparing.TryGetValue(number, out var lease) && lease.Worker == worker;

    /// <summary>Whether the worker should go on.</summary>
    public bool Renew(WorkerId worker, int number)
    {
        if (!Holds(worker, number))
        {
            return false;
        }

        _preparing[number] = _preparing[number] with { Until = Now + Lease.Term };
        return true;
    }

    /// <summary>Takes a row back without holding the attempt against it.</summary>
    public void Release(WorkerId worker, int number, bool needsBrowser = false)
    {
        if (!Holds(worker, number))
        {
            return;
        }

        var attempts = this[number].Attempts - (_preparing[number].IsCounted ? 1 : 0);
        Set(number, new RowRecord(JobState.Queued) { Attempts = attempts });
        if (needsBrowser)
        {
            _waiting.Remove(number);
            _waitingForBrowser.Add(number);
        }
    }

    public void Charge(Usage usage) => _changes.Usage += usage;

    public void Fail(WorkerId worker, int number, Fault fault)
    {
        if (!Holds(worker, number))
        {
            return;
        }

        if (!fault.IsInStory)
        {
            _pausedUntil = Now + (PauseAfterFault * this[number].Attempts);
        }

        RetryOrGiveUp(this[number], fault);
    }

    /// <summary>The row has a coordinator now.</summary>
    public void Start(int number) =>
        Set(number, new RowRecord(JobState.Running) { IsPrepared = true, OpenedAt = Now });

    /// <summary>
    /// News of a row that is not being rendered is of an earlier attempt, and changes nothing.
    /// </summary>
    public void End(int number, JobState state, Fault? fault, Usage usage = default)
    {
        if (_rendering.Contains(number))
        {
            Charge(usage);
            Finish(number, new RowRecord(state) { IsPrepared = true, Fault = fault });
        }
    }

    /// <summary>The row's coordinator knows of no job, so it is prepared again.</summary>
    public void Restart(int number)
    {
        if (_rendering.Contains(number))
        {
            Set(number, new RowRecord(JobState.Queued));
        }
    }

    public void ExpireLeases()
    {
        foreach (var (number, lease) in _preparing.Where(row => row.Value.Until < Now).ToList())
        {
            RetryOrGiveUp(this[number], Death);
        }
    }

    /// <summary>Cancels one row or all, and gives those that only their coordinators can cancel.</summary>
    public List<int> Cancel(int? only)
    {
        var cancelled = new RowRecord(JobState.Cancelled) { FinishedAt = Now };
        foreach (
            var number in _waiting.Concat(_waitingForBrowser).Concat(_preparing.Keys).Where(IsMeant).ToList()
        )
        {
            Set(number, cancelled);
        }

        return [.. _rendering.Where(IsMeant)];

        bool IsMeant(int number) => only is null || number == only;
    }

    /// <summary>
    /// Queues one row or all again, if they failed or were cancelled and have values to try.
    /// </summary>
    public void Retry(int? only)
    {
        var queued = new RowRecord(JobState.Queued);
        foreach (var row in ListToRetry(only))
        {
            Set(row.Number, queued);
        }
    }

    /// <summary>The rows that <see cref="Retry"/> would queue.</summary>
    public List<StoredRow> ListToRetry(int? only)
    {
        var meant = only is { } number ? [this[number]] : _rows;
        var ended = meant
            .Where(row => row is { State: JobState.Failed or JobState.Cancelled, HasVars: true })
            .ToList();

        // Deadly rows are tried again only if they are all that is left, so that they cannot stop the others
        // twice.
        return ended.TrueForAll(WasDeadly) ? ended : ended.FindAll(row => !WasDeadly(row));
    }

    /// <summary>Only such a row keeps its attempts when it has ended.</summary>
    private static bool WasDeadly(StoredRow row) =>
        row is { State: JobState.Failed, Attempts: >= Job.MaxAttempts };

    private void Resume(StoredRow row)
    {
        switch (row)
        {
            case { State: JobState.Queued }:
                _waiting.Add(row.Number);
                break;
            case { State: JobState.Running, IsPrepared: true }:
                _rendering.Add(row.Number);
                break;
            case { State: JobState.Running }:
                RetryOrGiveUp(row, Death);
                break;
        }
    }

    private void RetryOrGiveUp(StoredRow row, Fault fault)
    {
        if (fault.IsInStory || row.Attempts >= Job.MaxAttempts)
        {
            Finish(row.Number, new RowRecord(JobState.Failed) { Fault = fault });
        }
        else
        {
            Set(row.Number, new RowRecord(JobState.Queued) { Attempts = row.Attempts });
        }
    }

    private void Finish(int number, RowRecord end)
    {
        var isDeadly = end.Fault?.IsDeadly is true;
        Set(number, end with { FinishedAt = Now, Attempts = isDeadly ? Job.MaxAttempts : 0 });
        _deadlyInARow = end.State == JobState.Succeeded ? 0 : _deadlyInARow + (isDeadly ? 1 : 0);
        if (isDeadly && _deadlyInARow >= MostDeadlyInARow)
        {
            var spared = new RowRecord(JobState.Failed) { FinishedAt = Now, Fault = OfSparedRow };
            _waiting.Concat(_waitingForBrowser).ToList().ForEach(waiting => Set(waiting, spared));
        }
    }

    private void Set(int number, RowRecord record)
    {
        ref var row = ref _rows[number - _rows[0].Number];
        _counts[(int)row.State]--;
        _counts[(int)record.State]++;
        _changes.Counts[(int)row.State]--;
        _changes.Counts[(int)record.State]++;
        row = row with { State = record.State, IsPrepared = record.IsPrepared, Attempts = record.Attempts };
        _changes.Rows[row.Key] = record;

        _waiting.Remove(number);
        _waitingForBrowser.Remove(number);
        _preparing.Remove(number);
        _rendering.Remove(number);
        if (record.State == JobState.Queued)
        {
            _waiting.Add(number);
        }
        else if (record is { State: JobState.Running, IsPrepared: true })
        {
            _rendering.Add(number);
        }
    }

    /// <param name="IsCounted">It is among the row's attempts.</param>
    private sealed record Preparation(WorkerId Worker, DateTimeOffset Until, bool IsCounted);
}
