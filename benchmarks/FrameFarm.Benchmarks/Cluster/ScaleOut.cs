namespace FrameFarm.Benchmarks.Cluster;

/// <summary>Renders storm-1080p to MP4 on a farm of one node and on a farm of two.</summary>
internal static class ScaleOut
{
    private const int Turns = 5;

    public static void Run(Bench bench, string[] _)
    {
        using var one = new PinnedFarm(bench, nodes: 1);
        using var two = new PinnedFarm(bench, nodes: 2);

        // The farms take turns, so that a change in the machine's speed falls on both. The first turn warms
        // their code.
        var story = Bench.Story("storm-1080p");
        var turns = Enumerable
            .Range(0, Turns + 1)
            .Select(_ => (One: one.SecondsFor(story), Two: two.SecondsFor(story)))
            .ToList()[1..];
        turns.ForEach(turn => Console.WriteLine($"one node {turn.One:F2} s, two nodes {turn.Two:F2} s"));
        Console.WriteLine(
            "in the median turn, "
                + $"{turns.Select(turn => turn.One / turn.Two).Order().ElementAt(Turns / 2):F2} times as fast"
        );
    }
}
