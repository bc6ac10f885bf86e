using AngleSharp.Dom;
using FrameFarm.Stories.Timelines;

namespace FrameFarm.Stories.Scores;

internal static class ScoreWriter
{
    public static StoryScore Write(CompiledStory story)
    {
        var plan = story.Plan;
        var playback = story.Playback;
        var scenes = plan.Scenes.Select(
            (scene, index) =>
                scene with
                {
                    Name = plan.Outline.Scenes.ElementAtOrDefault(index)?.Id ?? scene.Name,
                }
        );
        var written =
            from channel in plan.Channels
            from clip in channel.Clips
            where !IsStartValue(clip, channel)
            select (channel.Target.Element, Track: new Stretch(channel.Property, clip.Start, clip.End));
        var elements =
            from move in written.Concat(story.Poses?.Tracks(plan.FrameCount) ?? [])
            orderby move.Track.Start
            group move.Track by move.Element into tracks
            select new ElementScore(NameOf(tracks.Key), AsPlayed(tracks));

        return new StoryScore(
            AsPlayed(scenes),
            AsPlayed(plan.Transitions),
            playback.Outline.Markers,
            [.. elements.Where(element => element.Tracks.Count > 0)],
            story.Scope.Declared.ToDictionary(
                variable => variable.Key,
                variable => ValueJson.ElementOf(variable.Value)
            )
        );

        List<Stretch> AsPlayed(IEnumerable<Stretch> stretches) =>
            [
                .. from stretch in stretches
                from played in playback.Showings(stretch.Start, stretch.End)
                select stretch with
                {
                    Start = played.Start,
                    End = played.End,
                },
            ];
    }

    /// <summary>
    /// A property that moves later is given the value that it starts from on the first frame.
    /// </summary>
    private static bool IsStartValue(Clip clip, Channel channel) =>
        clip is { Start: 0, End: 1 } && channel.Clips.Count > 1;

    private static string NameOf(IElement element) =>
        element.Id is { Length: > 0 } id
            ? $"#{id}"
            : element.LocalName + string.Concat(element.ClassList.Take(1).Select(name => $".{name}"));
}
