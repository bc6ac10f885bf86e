using AngleSharp.Dom;
using FrameFarm.Bundles;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Playback.Elements;
using FrameFarm.Playback.Playing;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Compiling.Tracks;

/// <summary>Turns what animations do to a track's volume and pan into curves of its sound.</summary>
internal sealed class SoundAutomation(StoryBuilder story)
{
    private double Fps => story.Evaluator.Fps;

    /// <param name="route">For a sound that is placed in the output, and not on the timeline.</param>
    public Sound Apply(MediaTrack track, Sound sound, Route? route)
    {
        if (CurveOf(track, ElementTarget.Volume, track.Volume, 0, MediaTrack.LoudestVolume) is { } volume)
        {
            sound = (sound with { Volume = 1 }).Under(Along(route, volume));
        }

        var own = track.Mixing.Pan;
        if (CurveOf(track, ElementTarget.Pan, own, -1, 1) is { } pan)
        {
            return sound with { Pan = Envelopes.InTimeOf(sound, Along(route, pan)) };
        }

        return own == 0 ? sound : sound with { Pan = [new GainPoint(0, own)] };
    }

    /// <summary>Where the route jumps, the curve glides from the one value to the other.</summary>
    private List<GainPoint> Along(Route? route, List<GainPoint> curve)
    {
        var parts = route
            ?.Excerpts()
            .SelectMany(part =>
                Envelopes.Part(curve, part.Start / Fps, part.End / Fps, part.OutputStart / Fps)
            );
        return parts is null ? curve : Envelopes.Simplified(parts);
    }

    /// <summary>Null for a property that nothing moves.</summary>
    /// <param name="own">Its value before any animation.</param>
    private List<GainPoint>? CurveOf(MediaTrack track, string property, double own, double least, double most)
    {
        var channels = track.Element is null ? [] : ChannelsOf(track.Element, property);
        var segments = channels.SelectMany(channel => channel.Segments).OrderBy(one => one.Start).ToList();
        if (segments.Count == 0)
        {
            return null;
        }

        // An easing may overshoot on the way, so only the ends are held to the range.
        foreach (
            var segment in segments.Where(one => !IsInRange(one, one.First) || !IsInRange(one, one.Last))
        )
        {
            var range = FormattableString.Invariant($"from {least} to {most}");
            story.Document.Warn(segment.Place, $"This must be a number {range}, so it is kept to that.");
        }

        var times = segments.SelectMany(one =>
            Envelopes.Steps(StartOf(one), one.Last / Fps).Prepend(Before(one))
        );
        return Envelopes.Simplified(times.Select(time => new GainPoint(time, ValueAt(time))));

        bool IsInRange(ChannelSegment segment, double frame) =>
            segment.ValueAt(frame).ToNumber() is var value && value >= least && value <= most;

        double ValueAt(double time)
        {
            story.Document.Budget.Check();
            var written = channels.Select(channel => channel.At(time * Fps)).OfType<Sample>().ToList();
            var value = written.Count > 0 ? written.MaxBy(one => one.Moment.Rank).Value.ToNumber() : own;
            return double.IsNaN(value) ? own : Math.Clamp(value, least, most);
        }
    }

    /// <summary>Those that set a property of an element, whichever compiler has written them.</summary>
    private List<Channel> ChannelsOf(IElement element, string property) =>
        [.. story.Timeline.ChannelsOf(element).Where(one => one.Target.SharedName(one.Property) == property)];

    /// <summary>A hair after its start, so that no rounding puts it before.</summary>
    private double StartOf(ChannelSegment segment) => (segment.Start / Fps) + 1e-6;

    private double Before(ChannelSegment segment) => StartOf(segment) - Envelopes.Step;
}
