using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using Microsoft.Extensions.Time.Testing;

namespace FrameFarm.Farm.Tests;

public class JobTests
{
    private static readonly WorkerId Ann = new("ann", 0);
    private static readonly WorkerId Bob = new("bob", 0);
    private static readonly WorkerId Cy = new("cy", 0);
    private static readonly Fault Crash = new("frame 3: out of memory");

    private readonly FakeTimeProvider _clock = new();
    private Job _job;

    public JobTests() => _job = new Job("job", new JobRecord { Spec = Specs.Film(60) }, _clock);

    [Fact]
    public void Each_range_is_leased_once_and_counted_once()
    {
        Assert.Equal([0, 1, null], new[] { Take(Ann), Take(Bob), Take(Cy) });
        _job.Complete(Ann, 0, framesCached: 0);
        _job.Complete(Ann, 0, framesCached: 30);
        Assert.False(_job.IsReadyToStitch);
        _job.Complete(Bob, 1, framesCached: 30);
        Assert.True(_job.IsReadyToStitch);
        Assert.Equal((60, 30, 30), (Status.FramesDone, Status.FramesRendered, Status.FramesCached));
    }

    [Fact]
    public void With_a_clip_each_worker_goes_on_from_its_own_last_range()
    {
        _job = new Job("job", new JobRecord { Spec = Specs.Film(190) with { ShowsClips = true } }, _clock);

        Assert.Equal([0, 2], new[] { Take(Ann), Take(Bob) });
        _job.Complete(Bob, 2, framesCached: 0);
        Assert.Equal(3, Take(Bob));
        _job.Complete(Ann, 0, framesCached: 0);
        Assert.Equal(1, Take(Ann));

        // Nobody is left idle for the sake of another's decoder.
        Assert.Equal(4, Take(Cy));
    }

    [Fact]
    public void With_a_clip_every_range_is_leased_whichever_ends_first()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            int[] edges = [.. Enumerable.Range(0, random.Next(6)).Select(_ => random.Next(150))];
            var spec = Specs.Film(150) with { ShowsClips = true, Edges = edges };
            _job = new Job("job", new JobRecord { Spec = spec }, _clock);
            WorkerId[] workers = [.. new[] { Ann, Bob, Cy }.Take(1 + (seed % 3))];
            var held = workers.ToDictionary(worker => worker, worker => Take(worker));
            while (held.Where(pair => pair.Value is not null).ToList() is [_, ..] busy)
            {
                var (worker, index) = busy[random.Next(busy.Count)];
                _job.Complete(worker, index!.Value, framesCached: 0);
                held[worker] = Take(worker);
            }

            Assert.True(_job.IsReadyToStitch, $"Seed {seed} left a range.");
        }
    }

    [Fact]
    public void Details_tell_who_has_each_range_and_how_it_came_to_be_done()
    {
        Assert.Equal([0, 1], new[] { Take(Ann), Take(Bob) });
        _job.Return(Ann, 0, Crash);
        Assert.Equal<RangeStatus>(
            [
                new(0, 30, RangeState.Waiting, null, false, IsRetried: true),
                new(30, 30, RangeState.Rendering, "bob", false, false),
            ],
            _job.Ranges.Describe().AsEnumerable()
        );

        _job.Complete(Bob, 1, framesCached: 30);
        _job.Complete(Cy, Take(Cy)!.Value, framesCached: 0);
        Assert.Equal<RangeStatus>(
            [
                new(0, 30, RangeState.Done, "cy", false, IsRetried: true),
                new(30, 30, RangeState.Done, "bob", IsCached: true, false),
            ],
            new Job("job", _job.Record.Snapshot(), _clock).Ranges.Describe().AsEnumerable()
        );
    }

    [Fact]
    public void A_lease_lasts_while_it_is_renewed_and_lapses_when_it_is_not()
    {
        Assert.Equal([0, 1], new[] { Take(Ann), Take(Bob) });
        for (var second = 0; second < 60; second++)
        {
            Wait(1);
            Assert.True(_job.Renew(Ann, 0, 5));
        }

        Assert.Equal((1, 5), (Take(Cy), Status.FramesDone));
    }

    [Fact]
    public void A_worker_that_never_got_its_lease_is_given_it_again() =>
        Assert.Equal([0, 0], new[] { Take(Ann), Take(Ann) });

    [Fact]
    public void A_straggler_is_given_to_one_idle_node_too_and_the_loser_is_stopped()
    {
        Assert.Equal([0, 1], new[] { Take(Ann), Take(Bob) });
        Wait(2);
        _job.Complete(Bob, 1, 0);
        Wait(3);
        Assert.Null(Take(Bob));
        Wait(2);
        Assert.Equal([null, 0, null], new[] { Take(Ann with { Slot = 1 }), Take(Bob), Take(Cy) });
        _job.Complete(Bob, 0, 0);
        Assert.False(_job.Renew(Ann, 0, 29));
    }

    [Fact]
    public void A_failed_range_goes_to_another_node()
    {
        _job.Return(Ann, Take(Ann)!.Value, Crash);
        Assert.Equal([1, 0], new[] { Take(Ann), Take(Bob) });
    }

    [Fact]
    public void A_range_that_keeps_failing_fails_the_job_with_its_cause()
    {
        for (var attempt = 0; attempt < Job.MaxAttempts; attempt++)
        {
            Assert.Equal(0, Take(Ann, nodeCount: 1));
            _job.Return(Ann, 0, Crash);
            _job.Return(Ann, 0, Crash);
        }

        Assert.Equal((JobState.Failed, Crash.Message), (Status.State, Status.Error));
    }

    [Fact]
    public void Only_the_last_attempt_at_a_failing_range_has_its_node_to_itself()
    {
        for (var attempt = 1; attempt <= Job.MaxAttempts; attempt++)
        {
            var lease = (Lease)_job.Take(Specs.Applying(Ann, nodes: 1));
            Assert.Equal(attempt == Job.MaxAttempts, lease.IsAlone);
            _job.Return(Ann, lease.Index, Crash);
        }
    }

    [Fact]
    public void A_fault_in_the_story_is_not_tried_again()
    {
        _job.Return(Ann, Take(Ann)!.Value, Crash with { IsInStory = true });
        Assert.Equal((JobState.Failed, true), (Status.State, Status.IsStoryAtFault));
    }

    [Theory]
    [InlineData("other", "encoder")]
    [InlineData("engine", "other")]
    [InlineData("engine", null)]
    public void A_node_of_another_version_gets_nothing(string engine, string? encoder) =>
        Assert.Equal(
            new NoLease(Mismatch.OtherKinds),
            _job.Take(Specs.Applying(Ann, new Versions(engine, encoder)))
        );

    [Fact]
    public void A_job_that_has_not_begun_moves_to_a_new_engine_once_its_own_is_gone()
    {
        var newer = new Versions("newer", "encoder");
        var withoutEncoder = new Versions("newer", null);
        var newerFfmpeg = _job.Spec.Versions with { Encoder = "newer" };

        Assert.Null(_job.FindUpgrade(Specs.Farm(1, newer)));
        Assert.Equal(newerFfmpeg, _job.FindUpgrade(Specs.Farm(4, newerFfmpeg)));
        Assert.Equal(newer, _job.FindUpgrade(Specs.Farm(4, withoutEncoder, newer)));
        Assert.Null(_job.FindUpgrade(Specs.Farm(4)));
        Assert.Null(_job.FindUpgrade(Specs.Farm(4, withoutEncoder)));
        Assert.Null(_job.FindUpgrade(Specs.Farm(4, newer, _job.Spec.Versions)));
    }

    [Fact]
    public void A_job_that_has_begun_gives_its_version_time_to_come_back_and_then_starts_again()
    {
        var newer = new Versions("newer", "encoder");
        _job.Complete(Ann, Take(Ann)!.Value, framesCached: 0);

        Assert.Null(_job.FindUpgrade(Specs.Farm(10, newer)));
        Assert.NotNull(_job.StandingIn(Specs.Farm(10, newer)).WakeIn);
        Assert.Equal(newer, _job.FindUpgrade(Specs.Farm(30, newer)));
        Assert.Null(_job.FindUpgrade(Specs.Farm(1000)));
    }

    [Fact]
    public void A_job_that_only_waits_for_a_worker_need_not_be_woken()
    {
        var farm = Specs.Farm(100, Specs.Versions);
        Assert.Equal((2, null), (_job.StandingIn(farm).Room, _job.StandingIn(farm).WakeIn));
        Take(Ann);
        Assert.Equal((1, TimeSpan.Zero), (_job.StandingIn(farm).Room, _job.StandingIn(farm).WakeIn));
    }

    [Fact]
    public void A_node_declines_frames_that_it_cannot_hold_and_the_job_fails_if_no_node_can()
    {
        const long Little = 50_000_000;
        var small = Specs.Applying(Ann) with { Kind = new WorkerKind(Specs.Versions, Little) };
        Assert.Equal(new NoLease(Mismatch.OtherKinds), _job.Take(small));
        Assert.False(_job.FailIfTooLarge(Specs.Farm(100, Specs.Versions)));

        var larger = new Versions("newer", "encoder");
        Assert.Equal(
            larger,
            _job.FindUpgrade(new FarmView([small.Kind, new(larger)], TimeSpan.FromSeconds(5)))
        );

        var farm = new FarmView([small.Kind], TimeSpan.FromSeconds(5));
        Assert.False(_job.FailIfTooLarge(farm));
        Assert.Contains("67 MB", _job.StatusIn(farm).WaitReason);
        Assert.True(_job.FailIfTooLarge(farm with { SteadyFor = TimeSpan.FromMinutes(1) }));
        Assert.Contains("the largest node has 50 MB", Status.Error);
    }

    [Fact]
    public void After_a_crash_finished_ranges_stay_finished_and_holders_keep_theirs()
    {
        _job = new Job("job", new JobRecord { Spec = Specs.Film(90) }, _clock);
        Assert.Equal([0, 1], new[] { Take(Ann), Take(Bob) });
        _job.Complete(Ann, 0, 0);

        _job = new Job("job", _job.Record.Snapshot(), _clock);
        Assert.Null(Take(Ann));
        Assert.True(_job.Renew(Bob, 1, 10));
        Wait(3);
        Assert.Equal([2, null], new[] { Take(Ann), Take(Cy) });
    }

    [Fact]
    public void A_cancelled_job_stops_its_workers_and_stays_cancelled()
    {
        Take(Ann);
        _job.End(JobState.Cancelled);
        _job.End(JobState.Succeeded);
        Assert.Equal((false, null, JobState.Cancelled), (_job.Renew(Ann, 0, 1), Take(Bob), Status.State));
    }

    [Fact]
    public void A_cancelled_job_is_charged_once_for_the_ranges_in_hand()
    {
        Assert.Equal([0, 1], new[] { Take(Ann), Take(Bob) });
        _job.Renew(Ann, 0, framesDone: 5, seconds: 1);
        _job.Renew(Ann, 0, framesDone: 9, seconds: 2);
        _job.Renew(Bob, 1, framesDone: 20, seconds: 4);
        _job.Complete(Bob, 1, framesCached: 0, seconds: 8);
        _job.End(JobState.Cancelled);
        _job.Return(Ann, 0, fault: null, seconds: 3);
        _job.End(JobState.Cancelled);
        Assert.Equal(new Usage(Frames: 30, Seconds: 2 + 8), _job.Listing.Usage);
    }

    [Fact]
    public void A_lost_range_is_leased_again_and_still_counted_once()
    {
        _job.Complete(Ann, 0, framesCached: 0);
        _job.Complete(Ann, 1, framesCached: 30);
        _job.EndStitch(new StitchOutcome(Crash, Lost: [1]));
        Assert.Equal((false, 30, 0), (_job.IsReadyToStitch, Status.FramesRendered, Status.FramesCached));
        Assert.Equal([1, null], new[] { Take(Ann), Take(Bob) });
        _job.Complete(Ann, 1, framesCached: 0);
        Assert.Equal((true, 60), (_job.IsReadyToStitch, Status.FramesDone));
    }

    private JobStatus Status => _job.StatusIn(FarmView.Unknown);

    private int? Take(WorkerId worker, int nodeCount = 3) =>
        (_job.Take(Specs.Applying(worker, nodes: nodeCount)) as Lease)?.Index;

    private void Wait(int seconds)
    {
        _clock.Advance(TimeSpan.FromSeconds(seconds));
        _job.ExpireLeases();
    }
}
