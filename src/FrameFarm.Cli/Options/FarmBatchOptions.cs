using System.CommandLine;
using FrameFarm.Cli.Rendering;
using FrameFarm.Farm.Client;

namespace FrameFarm.Cli.Options;

/// <summary>How <c>render --farm --data</c> gives its rows to the farm.</summary>
internal sealed class FarmBatchOptions
{
    public Option<bool> Detach { get; } =
        new("--detach") { Description = "With --farm and --data, only submit the batch and print its id" };

    public FarmBatch Read(
        ParseResult parsed,
        StoryArguments story,
        BatchPlan plan,
        int sizeCount,
        HttpFarmClient farm
    )
    {
        var packer = new BatchPacker(story.PathIn(parsed)!, plan, (options, stop) =>
            story.LoadAsync(parsed, options, _ => { }, stop)
        )
        {
            IsTrusted = story.Projects.IsTrusted(parsed),
            IsStrict = story.IsStrict(parsed),
        };
        return new FarmBatch(farm, packer, plan)
        {
            IsDetached = parsed.GetValue(Detach),
            Obstacle = FindObstacle(parsed, story, plan, sizeCount),
        };
    }

    private static string? FindObstacle(
        ParseResult parsed,
        StoryArguments story,
        BatchPlan plan,
        int sizeCount
    )
    {
        if (OutputPaths.IsPage(plan.Pattern))
        {
            return "a farm does not make .html players";
        }

        if (sizeCount > 1)
        {
            return "a farm's batch has one size";
        }

        if (plan.Shared.BackgroundMovie is not null)
        {
            return "a farm's batch cannot take --bkg-movie";
        }

        if (story.Projects.FindLocalOnly(parsed) is { } option)
        {
            return $"a farm's batch cannot take {option.Name}";
        }

        return story.Projects.Find(parsed, story.PathIn(parsed)!) is null
            ? null
            : "a farm does not run an ABeamer project's script";
    }
}
