using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using FrameFarm.Farm.Stores;
using Microsoft.Extensions.Time.Testing;

namespace FrameFarm.Farm.Tests;

/// <summary>The rules for a job of four ranges, of which the middle two need a browser.</summary>
public class BrowserJobTests
{
    private static readonly WorkerId Ann = new("ann", 0);
    private static readonly WorkerId Bob = new("bob", 0);
    private static readonly WorkerId Cy = new("cy", 0);

    private static readonly Versions Plain = Specs.Versions;
    private static readonly Versions Old = Plain with { Browser = "Chromium 1" };
    private static readonly Versions New = Plain with { Browser = "Chromium 2" };
    private static readonly JobSpec Spec = Specs.Film(120) with { BrowserFrames = [new(30, 60)] };

    private readonly FakeTimeProvider _clock = new();
    private readonly Job _job;
    private FarmView _farm = FarmView.Unknown;

    public BrowserJobTests() => _job = new Job("job", new JobRecord { Spec = Spec }, _clock);

    [Fact]
    public void Other_nodes_take_the_rest_and_the_job_says_why_it_waits_until_a_browser_comes()
    {
        Assert.Equal([0, 3, null], new[] { Take(Ann, Plain), Take(Bob, Plain), Take(Cy, Plain) });
        Look(seconds: 600, Plain);
        Assert.Null(_job.FindUpgrade(_farm));
        Assert.Contains("--allow-scripts", _job.StatusIn(_farm).WaitReason);

        Look(seconds: 0, Plain, Old);
        Assert.Null(_job.StatusIn(_farm).WaitReason);
        Assert.Equal(1, Take(Cy, Old));
    }

    [Fact]
    public void One_browser_paints_the_whole_job_and_its_nodes_take_its_ranges_first()
    {
        Look(seconds: 0, Old, New);
        Assert.Equal([1, 0, 2], new[] { Take(Ann, Old), Take(Bob, New), Take(Cy, Old) });
        Assert.Equal(Old, new Job("job", _job.Record.Snapshot(), _clock).Spec.Versions);
    }

    [Fact]
    public void A_job_whose_browser_has_gone_says_so_and_then_starts_again_with_another()
    {
        Look(seconds: 0, Old);
        _job.Complete(Ann, Take(Ann, Old)!.Value, framesCached: 0);

        Look(seconds: 5, Plain, New);
        Assert.Contains(Old.Browser!, _job.StatusIn(_farm).WaitReason);
        Assert.Null(_job.FindUpgrade(_farm));

        Look(seconds: 30, Plain, New);
        Assert.Equal(New, _job.FindUpgrade(_farm));
    }

    [Fact]
    public void The_only_node_with_a_browser_tries_again_at_once_and_is_not_set_aside()
    {
        Look(seconds: 0, Plain, Old);
        _job.Return(Ann, Take(Ann, Old)!.Value, new Fault("Chromium has crashed."));
        Assert.Equal(1, Take(Ann, Old));

        var nodes = new NodeRoster(_clock);
        nodes.Hear(new NodeStatus("ann", 1, Old));
        nodes.Hear(new NodeStatus("bob", 1, Plain));
        for (var fault = 0; fault < NodeRoster.FaultsToSetAside; fault++)
        {
            nodes.CountFault("ann");
        }

        Assert.True(nodes.MayWork("ann"));
        nodes.Hear(new NodeStatus("cy", 1, Old));
        Assert.False(nodes.MayWork("ann"));
    }

    [Fact]
    public void Any_job_says_that_the_farm_has_no_workers()
    {
        var job = new Job("job", new JobRecord { Spec = Specs.Film(30) }, _clock);
        Assert.Null(job.StatusIn(Specs.Farm(steadySeconds: 1)).WaitReason);
        Assert.Contains("--workers", job.StatusIn(Specs.Farm(steadySeconds: 5)).WaitReason);
    }

    [Theory, InlineData(OutputFormat.Mp4), InlineData(OutputFormat.Png)]
    public void The_browsers_version_is_in_the_keys_of_its_own_frames_only(OutputFormat format)
    {
        var job = Spec with { Format = format };
        Assert.Equal(KeysOf(Old, new(0, 30)), KeysOf(New, new(0, 30)));
        Assert.Empty(KeysOf(Old, new(30, 30)).Intersect(KeysOf(New, new(30, 30))));
        Assert.Equal(Plain, Specs.Film(30).On(Old).Versions with { Encoder = Plain.Encoder });

        string[] KeysOf(Versions versions, FrameRange range)
        {
            var run = job with { Versions = versions };
            return [StoreKeys.Range(run, range), StoreKeys.Result(run, ["a"], run.BrowserOf(range))];
        }
    }

    private int? Take(WorkerId worker, Versions versions) =>
        (_job.Take(Specs.Applying(worker, versions)) as Lease)?.Index;

    /// <summary>Tells the job what the farm has had for so long, as its coordinator does.</summary>
    private void Look(int seconds, params Versions[] available)
    {
        _farm = Specs.Farm(seconds, available);
        _job.ChooseBrowser(_farm);
    }
}
