using FrameFarm.Farm.Scheduling;
using Microsoft.Extensions.Time.Testing;

namespace FrameFarm.Farm.Tests;

public class QueueTests
{
    private readonly FairShares _shares = new();

    [Fact]
    public void A_higher_priority_gets_every_worker()
    {
        _shares.Add("usual", 0);
        _shares.Add("urgent", 1);
        Assert.Equal(["urgent", "urgent", "urgent"], Serve(0, 1, 2));
    }

    [Fact]
    public void A_new_job_gets_the_next_free_workers_until_it_has_its_share()
    {
        _shares.Add("long", 0);
        Serve(0, 1, 2, 3);
        _shares.Add("short", 0);
        Assert.Equal(["short", "short", "long", "long"], Serve(0, 1, 2, 3));
    }

    [Fact]
    public void One_worker_takes_turns_between_jobs()
    {
        _shares.Add("a", 0);
        _shares.Add("b", 0);
        Assert.Equal(["a", "b", "a", "b"], Serve(0, 0, 0, 0));
    }

    [Fact]
    public void A_node_that_keeps_failing_is_set_aside_for_a_while_unless_it_is_the_last()
    {
        var clock = new FakeTimeProvider();
        var nodes = new NodeRoster(clock);
        nodes.Hear(new NodeStatus("bad", 1, Specs.Versions));
        Enumerable.Range(0, NodeRoster.FaultsToSetAside).ToList().ForEach(_ => nodes.CountFault("bad"));
        Assert.True(nodes.MayWork("bad"));

        nodes.Hear(new NodeStatus("good", 1, Specs.Versions));
        Assert.False(nodes.MayWork("bad"));
        Assert.Equal([NodeState.SetAside, NodeState.Active], nodes.List().Select(node => node.State));

        clock.Advance(NodeRoster.FaultsCountFor);
        Assert.True(nodes.MayWork("bad"));
    }

    [Fact]
    public void The_version_of_the_most_active_workers_comes_first()
    {
        var other = Specs.Versions with { Engine = "other" };
        var nodes = new NodeRoster(new FakeTimeProvider());
        nodes.Hear(new NodeStatus("a", 3, other));
        nodes.Hear(new NodeStatus("b", 9, other) { State = NodeState.Draining });
        nodes.Hear(new NodeStatus("c", 2, Specs.Versions));
        nodes.Hear(new NodeStatus("d", 2, Specs.Versions));
        nodes.Hear(new NodeStatus("server", 0, Specs.Versions with { Engine = "idle" }));

        Assert.Equal([Specs.Versions, other], nodes.VersionsByWorkers());
    }

    private List<string> Serve(params int[] slots) =>
        [
            .. slots.Select(slot =>
            {
                var worker = new WorkerId("node", slot);
                _shares.Free(worker);
                var job = _shares.InOrder()[0];
                _shares.Assign(worker, job);
                return job;
            }),
        ];
}
