using System.Text.RegularExpressions;
using AngleSharp.Dom;
using FrameFarm.Bundles;
using FrameFarm.Chromium.Recording;
using FrameFarm.Playback.Playing;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Chromium.Verifying;

/// <summary>
/// The distinct looks of a story, as its timeline tells them: each scene, each transition, and each kind of
/// change to each element.
/// </summary>
internal sealed partial class StoryLooks
{
    private readonly StoryPlayer _player;
    private readonly StoryTimeline _timeline;
    private readonly Dictionary<IElement, Appearance> _scenes = [];

    /// <summary>In frames of the timeline. Those with one name are of one look.</summary>
    private readonly List<Interval> _showings = [];

    private StoryLooks(StoryPlayer player)
    {
        _player = player;
        _timeline = player.Timeline;
        _timeline.Appearances.ForEach(shown => _scenes[shown.Scene] = shown);
    }

    public static List<Look> Of(StoryPlayer player)
    {
        var looks = new StoryLooks(player);
        looks.AddScenes();
        looks.AddChannels();
        looks.AddBindings();
        looks.AddCssMotion();
        looks.AddRecording();
        return looks.InOutput();
    }

    /// <summary>
    /// A painter that can draw a thing can draw it at any size, so numbers make no new look.
    /// </summary>
    private static string ShapeOf(string text) => Numbers().Replace(text, "");

    private static string NameOf(IElement element) =>
        ShapeOf($"{element.LocalName} {element.Id} {element.ClassName}");

    [GeneratedRegex(
        @"-?[\d.]+(e[+-]?\d+)?|#[\da-f]+",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Numbers();

    private void AddScenes()
    {
        foreach (var (index, (_, _, start, end)) in _timeline.Appearances.Index())
        {
            // By the time that it starts to give way, all of it has come in.
            var exit = _timeline.Transitions.Find(transition =>
                start < transition.Start && transition.End == end
            );
            var rest = exit?.Start ?? end;
            _showings.Add(new Interval($"scene {index}", start, end));
            _showings.Add(new Interval($"end of scene {index}", rest - 1, rest));
        }

        _showings.Add(new Interval("end", _timeline.FrameCount - 1, _timeline.FrameCount));
        _showings.AddRange(
            _timeline.Transitions.Select((transition, index) => transition with { Name = $"cut {index}" })
        );
    }

    private void AddChannels()
    {
        foreach (var channel in _timeline.Channels)
        {
            foreach (var (index, segment) in channel.Segments.Index())
            {
                var nextStart = channel.Segments.ElementAtOrDefault(index + 1)?.First ?? _timeline.FrameCount;
                AddSegment(channel, segment, nextStart);
            }
        }
    }

    private void AddSegment(Channel channel, ChannelSegment segment, int nextStart)
    {
        var isSet = segment.First == segment.Last || channel.Property is "src" or "class" or "html";
        if (!isSet)
        {
            Add(channel.Target.Element, ChangeAt(segment.Last), segment.First, segment.End);
            return;
        }

        // A value that is set, and not moved to, is a look of its own for as long as it stays.
        foreach (var frame in segment.Frames)
        {
            Add(
                channel.Target.Element,
                ChangeAt(frame),
                frame,
                frame == segment.Last ? nextStart : frame + 1
            );
        }

        string ChangeAt(int frame) =>
            channel.Property == "text"
                ? "text"
                : $"{channel.Property} {ShapeOf($"{channel.At(frame)?.Value}")}";
    }

    /// <summary>Clips and captions have no channels.</summary>
    private void AddBindings()
    {
        foreach (var (element, binding) in _timeline.Bindings)
        {
            var starts = binding.FramesToCheck.ToList();
            foreach (var (start, end) in starts.Zip(starts.Skip(1).Append(_timeline.FrameCount)))
            {
                if (binding.At(start) is { Edit: var edit })
                {
                    Add(element, $"{edit.Kind} {edit.Name} {edit.Value.Length > 0}", start, end);
                }
            }
        }
    }

    private void AddCssMotion()
    {
        foreach (var (element, track) in _player.CssMotion?.Tracks(_timeline.FrameCount) ?? [])
        {
            Add(element, track.Name, track.Start, track.End);
        }
    }

    /// <summary>
    /// A recording keeps only the frame on which each of its looks begins, so each is given a second.
    /// </summary>
    private void AddRecording()
    {
        foreach (var start in _timeline.Recording?.FramesToCheck ?? _timeline.Pages.FramesToCheck)
        {
            _showings.Add(new Interval($"look at {start}", start, start + (int)Math.Ceiling(_timeline.Fps)));
        }
    }

    private void Add(IElement element, string change, int start, int end)
    {
        _player.Document.Budget.Check();
        var around = element.GetInclusiveAncestors().OfType<IElement>();
        var scene = around.Select(_scenes.GetValueOrDefault).FirstOrDefault(shown => shown is not null);
        var name = $"{scene?.Start} {NameOf(element)} {change}";
        _showings.Add(
            new Interval(name, Math.Max(start, scene?.Start ?? 0), Math.Min(end, scene?.End ?? end))
        );
    }

    private List<Look> InOutput() =>
        [
            .. _showings
                .SelectMany(_player.Route.Showings)
                .GroupBy(showing => showing.Name, showing => new Stretch(showing.Start, showing.End))
                .Select(stretches => new Look(Stretch.Union(stretches), Lack: "")),
        ];
}
