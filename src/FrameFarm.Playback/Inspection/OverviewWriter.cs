using AngleSharp.Dom;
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
        var ids = timeline.Outline.Scenes;
        var scenes = timeline.Scenes.Select(
            (scene, index) => scene with { Name = ids.ElementAtOrDefault(index)?.Id ?? scene.Name }
        );
        var ofChannels =
            from channel in timeline.Channels
            from segment in channel.Segments
            where !IsStartValue(segment, channel)
            let track = new Interval(channel.Property, segment.First, segment.End)
            select (channel.Target.Element, Track: track);
        var ofCss = story.CssMotion?.Tracks(timeline.FrameCount) ?? [];
        var elements =
            from move in ofChannels.Concat(ofCss)
            orderby move.Track.Start

            // Captions may have thousands of cues and words, so those of one name share a row.
            let own = move.Element.Closest(".cue") is null ? move.Element : null
            group move.Track by (Name: NameOf(move.Element), Element: own) into tracks
            select new ElementOverview(tracks.Key.Name, AsPlayed(tracks));
        var variables = scope.Declared.ToDictionary(
            variable => variable.Key,
            variable => ValueJson.ElementOf(variable.Value)
        );

        return new StoryOverview(
            AsPlayed(scenes),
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

    private static string NameOf(IElement element)
    {
        if (!string.IsNullOrEmpty(element.Id))
        {
            return $"#{element.Id}";
        }

        return element.ClassList.Length > 0
            ? $"{element.LocalName}.{element.ClassList[0]}"
            : element.LocalName;
    }
}
