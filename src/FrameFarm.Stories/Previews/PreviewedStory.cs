using FrameFarm.Limits;
using FrameFarm.Playback.Inspection;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Options;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Stories.Previews;

/// <param name="Hash">Stories with one hash have the same frames.</param>
/// <param name="Sound">Mixes with one key have the same samples. Null if the story is silent.</param>
internal sealed record PreviewedStory(
    string Hash,
    int Width,
    int Height,
    double Fps,
    int FrameCount,
    StoryOverview Score,
    string? Sound,
    IReadOnlyList<MediaLane> Media
)
{
    public static PreviewedStory Of(
        Bundle bundle,
        PluginList plugins,
        LimitSet limits,
        CancellationToken cancellation
    )
    {
        var budget = new Budget(limits);
        return budget.Load(file: "", Compile, cancellation);

        PreviewedStory Compile()
        {
            using var story = BundleCompiler.Compile(bundle, plugins, budget);
            var facts = bundle.Facts;
            return new PreviewedStory(
                bundle.Hash,
                facts.Width,
                facts.Height,
                facts.Rate.PerSecond,
                facts.FrameCount,
                OverviewWriter.Write(story.Player, story.Scope),
                bundle.Sounds.Count > 0 ? MediaLanes.KeyOf(bundle, bundle.Sounds) : null,
                new MediaLanes(bundle, story).All
            );
        }
    }
}
