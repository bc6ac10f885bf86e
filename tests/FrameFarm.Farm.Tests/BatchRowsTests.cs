using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using Microsoft.Extensions.Time.Testing;

namespace FrameFarm.Farm.Tests;

public class BatchRowsTests
{
    private static readonly Fault Outage = new("The store is away.");

    private readonly FakeTimeProvider _clock = new();

    [Fact]
    public void The_first_row_goes_alone_and_then_twice_as_many_as_there_are_workers()
    {
        var rows = Queued(10);
        Assert.Equal([1], StartAll(rows));

        rows.End(1, JobState.Succeeded, null);
        Assert.Equal([2, 3, 4, 5], StartAll(rows));

        rows.End(3, JobState.Failed, Outage);
        Assert.Equal([6], StartAll(rows));
        Assert.Equal([4, 4, 1, 1, 0], Enum.GetValues<JobState>().Select(rows.CountOf));
    }

    [Fact]
    public void A_fault_of_the_farm_pauses_the_batch_and_one_of_the_story_fails_only_its_row()
    {
        var rows = Queued(3);
        rows.Fail(Worker(0), Take(rows)!.Value, new Fault("Not a number", IsInStory: true));
        rows.Fail(Worker(0), Take(rows)!.Value, Outage);
        Assert.Null(Take(rows));

        _clock.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal(2, Take(rows));
        Assert.Equal(1, rows.CountOf(JobState.Failed));
    }

    [Fact]
    public void A_row_whose_worker_falls_silent_goes_to_another_and_the_first_is_ignored()
    {
        var rows = Queued(1);
        Take(rows, slot: 0);
        _clock.Advance(Lease.Term / 2);
        Assert.True(rows.Renew(Worker(0), 1));
        _clock.Advance(Lease.Term * 0.75);
        rows.ExpireLeases();
        Assert.Null(Take(rows, slot: 1));

        _clock.Advance(Lease.Term);
        rows.ExpireLeases();
        Assert.Equal(1, Take(rows, slot: 1));
        rows.Fail(Worker(0), 1, new Fault("Too late", IsInStory: true));
        Assert.Equal((false, JobState.Running), (rows.Renew(Worker(0), 1), rows[1].State));
    }

    [Fact]
    public void A_row_that_keeps_crashing_the_batchs_own_process_is_given_up()
    {
        var rows = Queued(2);
        for (var crash = 0; crash < Job.MaxAttempts; crash++)
        {
            Assert.Equal(1, Take(rows));
            rows.BeginAlone(Worker(0), 1);
            var stored = rows.TakeChanges().Rows[100];
            rows = new BatchRows([rows[1] with { Attempts = stored.Attempts }, rows[2]], _clock);
        }

        Assert.Equal((JobState.Failed, 2), (rows[1].State, Take(rows)));
    }

    [Fact]
    public void A_row_that_dies_beside_other_work_is_not_given_up()
    {
        var rows = Queued(1);
        for (var crash = 0; crash < 2 * Job.MaxAttempts; crash++)
        {
            Assert.Equal(crash > 0, rows.Take(Worker(0), workerCount: 2)!.Value.IsAlone);
            rows = new BatchRows([rows[1]], _clock);
        }

        Assert.Equal(JobState.Queued, rows[1].State);
    }

    [Fact]
    public void A_row_with_scripts_waits_for_a_browser_and_holds_up_no_other()
    {
        var rows = Queued(2);
        rows.Release(Worker(0), Take(rows)!.Value, needsBrowser: true);
        Assert.Equal([2], StartAll(rows));

        rows.End(2, JobState.Succeeded, null);
        Assert.Null(Take(rows));
        Assert.Equal(1, rows.Take(Worker(1), workerCount: 2, hasBrowser: true)?.Row.Number);
    }

    [Fact]
    public void Three_deadly_rows_in_a_row_spare_the_farm_the_rest_and_a_retry_leaves_them_out()
    {
        var rows = Queued(100);
        for (var row = 1; row <= 3; row++)
        {
            Assert.Equal([row], StartAll(rows));
            rows.End(row, JobState.Failed, new Fault("It killed.") { IsDeadly = true });

            // Such a row takes a lone server's batch down with it.
            rows = new BatchRows([.. Enumerable.Range(1, 100).Select(number => rows[number])], _clock);
        }

        Assert.Equal(100, rows.CountOf(JobState.Failed));
        rows.Retry(only: null);
        Assert.Equal([4], StartAll(rows));
        rows.End(4, JobState.Succeeded, null);
        Assert.Equal([5, 6, 7, 8], StartAll(rows));
    }

    [Fact]
    public void Giving_a_row_back_costs_it_no_attempt()
    {
        var rows = Queued(1);
        for (var turn = 0; turn < 2 * Job.MaxAttempts; turn++)
        {
            rows.Release(Worker(0), Take(rows)!.Value);
        }

        Assert.Equal((JobState.Queued, 0), (rows[1].State, rows[1].Attempts));
    }

    [Fact]
    public void Late_news_of_a_cancelled_attempt_does_not_end_its_retry()
    {
        var rows = Queued(3);
        StartAll(rows);
        Assert.Equal([1], rows.Cancel(only: null));
        rows.End(1, JobState.Cancelled, null);
        Assert.Equal(JobState.Cancelled, rows[1].State);

        rows.Retry(only: 1);
        rows.End(1, JobState.Cancelled, null);
        Assert.Equal([1, 0, 0, 0, 2], Enum.GetValues<JobState>().Select(rows.CountOf));
    }

    [Fact]
    public void A_row_that_could_not_be_read_is_not_retried()
    {
        var rows = new BatchRows([new StoredRow(100, 1, JobState.Failed, false, 0, HasVars: false)], _clock);
        rows.Retry(only: null);
        Assert.Equal(JobState.Failed, rows[1].State);
    }

    private static WorkerId Worker(int slot) => new("node", slot);

    private static int? Take(BatchRows rows, int slot = 0) =>
        rows.Take(Worker(slot), workerCount: 2)?.Row.Number;

    private static List<int> StartAll(BatchRows rows)
    {
        var started = new List<int>();
        while (Take(rows) is { } row)
        {
            rows.Start(row);
            started.Add(row);
        }

        return started;
    }

    private BatchRows Queued(int count) =>
        new(
            [
                .. Enumerable
                    .Range(1, count)
                    .Select(row => new StoredRow(100 * row, row, JobState.Queued, false, 0, true)),
            ],
            _clock
        );
}
