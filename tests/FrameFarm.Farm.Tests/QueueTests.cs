using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using Microsoft.Extensions.Time.Testing;

namespace FrameFarm.Farm.Tests;

public class QueueTests
{
    private static readonly WorkerKind Usual = new(Specs.Versions);

    private readonly FairShares _shares = new();

    [Fact]
    public void A_higher_priority_gets_every_worker()
    {
        Add("usual");
        Add("urgent", priority: 1);
        Assert.Equal(["urgent", "urgent", "urgent"], Serve(0, 1, 2));
    }

    [Fact]
    public void A_new_job_gets_the_next_free_workers_until_it_has_its_share()
    {
        Add("long");
        Serve(0, 1, 2, 3);
        Add("short");
        Assert.Equal(["short", "short", "long", "long"], Serve(0, 1, 2, 3));
    }

    [Fact]
    public void One_worker_takes_turns_between_jobs()
    {
        Add("a");
        Add("b");
        Assert.Equal(["a", "b", "a", "b"], Serve(0, 0, 0, 0));
    }

    [Fact]
    public void Teams_share_the_workers_however_many_jobs_and_whatever_priority_they_have()
    {
        Add("a1", team: "a");
        Add("a2", team: "a", priority: 1000);
        Add("a3", team: "a");
        Add("b1", team: "b");
        Assert.Equal(["a2", "a2", "b1", "b1"], Serve(0, 1, 2, 3).Order());
    }

    [Fact]
    public void No_more_workers_are_sent_to_a_job_than_it_has_room_for()
    {
        Add("small", room: 2);
        Assert.Equal(["small", "small", null], Serve(0, 1, 2));
    }

    [Fact]
    public void A_kind_of_worker_that_was_of_no_use_is_not_sent_again_until_the_job_needs_something_else()
    {
        var other = new WorkerKind(new Versions("other", null));
        var worker = new WorkerId("odd", 0);
        var share = Add("job");
        _shares.Assign(worker, other);
        _shares.Free(worker);
        _shares.NoteMiss(worker, other, new Miss("job", share.Offer, Mismatch.OtherKinds));
        _shares.Offer(share, share.Standing);
        Assert.Equal((false, true), (_shares.MayHaveWorkFor(other), _shares.MayHaveWorkFor(Usual)));

        _shares.Offer(share, share.Standing with { Needs = "other" });
        Assert.True(_shares.MayHaveWorkFor(other));
    }

    [Fact]
    public void A_miss_that_an_offer_has_overtaken_changes_nothing()
    {
        var share = Add("job");
        var miss = new Miss("job", share.Offer, Mismatch.Nobody);
        _shares.Offer(share, new Standing(1, 1, 1));
        _shares.NoteMiss(new WorkerId("node", 0), Usual, miss);
        Assert.Equal(["job"], Serve(0));
    }

    [Fact]
    public void Only_as_many_idle_workers_are_called_as_there_is_work_for()
    {
        var room = new WaitingRoom();
        var calls = Enumerable
            .Range(0, 5)
            .Select(slot => room.Enter(new WorkerId("node", slot), Usual))
            .ToList();
        Add("job", room: 2);
        room.Serve(_shares.MayHaveWorkFor, (worker, kind) =>
            new Ticket(_shares.Assign(worker, kind)!.Id, false, 0, default)
        );
        Assert.Equal([true, true, false, false, false], calls.Select(call => call.IsCompleted));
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

        Assert.True(nodes.Review());
        Assert.Equal([Specs.Versions, other], nodes.View.VersionsWith());
    }

    private Share Add(string id, int priority = 0, string? team = null, int room = 100)
    {
        var share = _shares.Add(id, isBatch: false, priority, team);
        _shares.Offer(share, new Standing(1, room, room) { Needs = "usual" });
        return share;
    }

    private List<string?> Serve(params int[] slots) =>
        [
            .. slots.Select(slot =>
            {
                var worker = new WorkerId("node", slot);
                _shares.Free(worker);
                return _shares.Assign(worker, Usual)?.Id;
            }),
        ];
}
