using FrameFarm.Animation.Expressions;
using FrameFarm.Playback.Playing;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Playback.Inspection;

/// <summary>Gathers a <see cref="StoryOverview"/> from a story's timeline and its CSS animations.</summary>
internal static class OverviewWriter
{
    /// <param name="scope">Has the story's variables.</param>
    public static StoryOverview Write(StoryPlayer story, Scope scope)
    {
        var timeline = story.Timeline;
        var scenes = new ElementScenes(timeline);
        var ofChannels =
            from channel in timeline.Channels
            from segment in channel.Segments
            where !IsStartValue(segment, channel)
            from move in segment.Moves?.Distinct() ?? [(segment.First, segment.End)]
            let track = new Interval(channel.Property, move.First, move.End)
            select (channel.Target.Element, Track: track);
        var ofCss = story.CssMotion?.Tracks(timeline.FrameCount) ?? [];
        var elements =
            from move in ofChannels.Concat(ofCss)
            orderby move.Track.Start

            // Captions may have thousands of cues and words, so those of one name share a row.
            let own = move.Element.Closest(".cue") is null ? move.Element : null
            group move.Track by (Name: ElementNames.SelectorOf(move.Element), Element: own) into tracks
            let element = tracks.Key.Element
            select new ElementOverview(
                tracks.Key.Name,
                element is null ? null : scenes.Of(element),
                element is null ? "" : ElementNames.TextOf(element),
                AsPlayed(tracks)
            );
        var variables = scope.Declared.ToDictionary(
            variable => variable.Key,
            variable => ValueJson.ElementOf(variable.Value)
        );

        return new StoryOverview(
            AsPlayed(scenes.All),
            AsPlayed(timeline.Transitions),
            story.Route.Outline.Markers,
            [.. elements.Where(element => element.Tracks.Count > 0)],
            variables
        );

        List<Interval> AsPlayed(IEnumerable<Interval> intervals) =>
            [.. intervals.SelectMany(story.Route.Showings)];
    }

    /// <summary>
    /// A property that moves later is given the value that it starts from on the first frame.
    /// </summary>
    private static bool IsStartValue(ChannelSegment segment, Channel channel) =>
        segment is { First: 0, Last: 0 } && channel.Segments.Count > 1;
}
