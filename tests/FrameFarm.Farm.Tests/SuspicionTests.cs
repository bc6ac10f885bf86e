using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Rendering;
using FrameFarm.Farm.Scheduling;
using Microsoft.Extensions.Time.Testing;

namespace FrameFarm.Farm.Tests;

/// <summary>A job of four ranges, on nodes that die. Its coordinator is on the node "home".</summary>
public class SuspicionTests
{
    private static readonly WorkerId Home = new("home", 0);
    private static readonly WorkerId Away = new("away", 0);

    private readonly FakeTimeProvider _clock = new();
    private Job _job;

    public SuspicionTests() => _job = new Job("job", new JobRecord { Spec = Specs.Film(120) }, _clock);

    [Theory, InlineData(true), InlineData(false)]
    public void A_range_that_kills_its_node_fails_its_job_on_the_fourth_time(bool killsCoordinator)
    {
        var worker = killsCoordinator ? Home : Away;
        for (var attempt = 0; attempt < Job.MaxAttempts; attempt++)
        {
            Assert.True(_job.IsActive);
            var lease = Take(worker)!;
            Assert.Equal((0, attempt > 0), (lease.Index, lease.IsAlone));
            if (lease.IsAlone)
            {
                _job.Ranges.BeginAlone(worker, lease.Index);
            }

            LoseNodes(killsCoordinator);
        }

        Assert.Equal(JobState.Failed, _job.Record.State);
        Assert.StartsWith(
            "frames 0-29: the node stopped answering 3 times while nothing else",
            _job.Record.Fault!.Message
        );
    }

    [Fact]
    public void A_range_that_dies_beside_other_work_or_while_it_waits_for_its_turn_is_never_charged()
    {
        for (var death = 0; death < 5 * Job.MaxAttempts; death++)
        {
            Take(Home);
            LoseNodes(withCoordinator: true);
        }

        Assert.True(_job.IsActive);
    }

    [Fact]
    public void A_job_under_suspicion_risks_one_node_at_a_time_until_it_has_finished_a_range()
    {
        Take(Home);
        Take(Away);
        LoseNodes(withCoordinator: false);

        Assert.Equal((0, null), (Take(Home)?.Index, Take(Away)?.Index));
        _job.Complete(Home, 0, framesCached: 0);
        var (suspect, other) = (Take(Home)!, Take(Away)!);
        Assert.Equal((1, true, 2, false), (suspect.Index, suspect.IsAlone, other.Index, other.IsAlone));
    }

    [Fact]
    public void A_lease_that_outlives_its_coordinator_raises_no_suspicion()
    {
        Take(Home);
        _job = new Job("job", _job.Snapshot("home"), _clock);
        _clock.Advance(TimeSpan.FromSeconds(3));
        _job.Renew(Home, 0, framesDone: 1);
        _clock.Advance(TimeSpan.FromSeconds(3));
        Assert.False(_job.ExpireLeases());
    }

    [Fact]
    public void A_stitch_that_keeps_killing_its_node_is_run_alone_and_then_fails_its_job()
    {
        while (Take(Home) is { } lease)
        {
            _job.Complete(Home, lease.Index, framesCached: 0);
        }

        Assert.True(_job.BeginStitch(attempt: 0, isAlone: false, out var isChanged));
        Assert.False(isChanged);
        for (var attempt = 1; attempt < Job.MaxAttempts; attempt++)
        {
            LoseNodes(withCoordinator: true);
            Assert.False(_job.BeginStitch(attempt, isAlone: false, out _));
            Assert.True(_job.BeginStitch(attempt, isAlone: true, out _));

            // Its answer was lost.
            Assert.True(_job.BeginStitch(attempt, isAlone: true, out _));
        }

        LoseNodes(withCoordinator: true);
        _job.BeginStitch(attempt: 9, isAlone: false, out _);
        Assert.StartsWith("writing the output: the node stopped", _job.Record.Fault!.Message);
    }

    [Fact]
    public void A_stitch_whose_nodes_are_stopped_in_good_order_is_never_suspected()
    {
        while (Take(Home) is { } lease)
        {
            _job.Complete(Home, lease.Index, framesCached: 0);
        }

        for (var attempt = 0; attempt < 2 * Job.MaxAttempts; attempt++)
        {
            Assert.True(_job.BeginStitch(attempt, isAlone: false, out _));
            _job.ExcuseStitch(attempt);
            LoseNodes(withCoordinator: true);
        }
    }

    [Fact]
    public void A_death_is_remembered_however_soon_the_next_process_asks_for_work_and_dies()
    {
        Take(Home);
        for (var life = 0; life < 3; life++)
        {
            _job = new Job("job", _job.Snapshot(life == 0 ? "home" : $"life {life}"), _clock);
            _clock.Advance(TimeSpan.FromSeconds(3));
            Assert.Null(Take(Away));
        }

        LoseNodes(withCoordinator: false);
        Assert.True(Take(Away)!.IsAlone);
    }

    [Fact]
    public async Task A_suspect_gets_the_memory_of_idle_workers()
    {
        using var floor = new WorkFloor(Specs.Options(workers: 2));
        floor.Renderers.Keep(
            slot: 1,
            new RangeRenderer(store: null!, bundles: null!, Specs.Options(workers: 2))
        );
        using var turn = await floor.EnterAsync(bytes: 0, isAlone: true, default);
        Assert.Null(floor.Renderers.Take(slot: 1));
    }

    [Fact]
    public async Task A_suspect_waits_for_the_work_in_hand_and_later_work_waits_for_it()
    {
        using var floor = new WorkFloor(Specs.Options(workers: 3));
        var earlier = await floor.EnterAsync(bytes: 0, isAlone: false, default);
        var suspect = floor.EnterAsync(bytes: 0, isAlone: true, default);
        var later = floor.EnterAsync(bytes: 0, isAlone: false, default);
        Assert.False(suspect.IsCompleted || later.IsCompleted);

        earlier.Dispose();
        using (await suspect)
        {
            Assert.False(later.IsCompleted);
        }

        (await later).Dispose();
    }

    private Lease? Take(WorkerId worker) => _job.Take(Specs.Applying(worker)) as Lease;

    private void LoseNodes(bool withCoordinator)
    {
        if (withCoordinator)
        {
            _job = new Job("job", _job.Snapshot("home"), _clock);
        }

        _clock.Advance(2 * Lease.Term);
        _job.ExpireLeases();
    }
}
