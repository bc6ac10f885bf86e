using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;

namespace FrameFarm.Compiling.Tracks;

/// <summary>Where a track stands in the mix, besides its volume.</summary>
/// <param name="Pan">From -1, the left, to 1.</param>
internal sealed record TrackMixing(double Pan, LoudnessTarget? Loudness, Duck? Duck)
{
    public static TrackMixing Read(Func<string, Datum?> field, StoryBuilder story)
    {
        var pan = field("pan") is { } given ? PanIn(given, story) : 0;
        return new TrackMixing(pan, story.Evaluator.Loudness(field("loudness")), Duck.Read(field, story));
    }

    private static double PanIn(Datum given, StoryBuilder story) =>
        story.Evaluator.Number(given) is >= -1 and <= 1 and var pan
            ? pan
            : throw given.Error("This must be from -1, the left, to 1, the right.");
}
