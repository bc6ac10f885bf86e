using FrameFarm.Compiling.Data;
using FrameFarm.Playback.Canvases;
using FrameFarm.Playback.Canvases.Recorded;
using FrameFarm.Playback.Documents;
using FrameFarm.Playback.Timelines;
using FrameFarm.Scripting.Hosts;
using FrameFarm.Scripting.Playing;
using FrameFarm.Scripting.Running;
using Jint;
using Jint.Native;

namespace FrameFarm.Scripting;

/// <summary>
/// Plays a story's frames in order, once, for the code that ABeamer runs on each. In the timeline, the
/// channels that fed that code give way to channels of what it did.
/// </summary>
internal sealed class PlayThrough(
    StoryHost story,
    DocumentHost tree,
    CanvasHost canvases,
    StoryTimeline timeline,
    Datum place
)
{
    private const string HookField = "$hook";

    private readonly StoryDocument _document = story.Builder.Document;
    private readonly Dictionary<FilmRecorder, ChannelRecorder> _views = [];

    public void Play()
    {
        if (story.NeedsEveryFrame)
        {
            PlayEveryFrame();
        }
        else
        {
            EndFrameOfCanvases(0);
        }

        timeline.AddRange(_views.Values.Select(recorder => recorder.ToChannel()));
    }

    private static int HookOf(ChannelSegment segment) =>
        segment.Place is Datum { IsObject: true } property && property[HookField] is { } hook
            ? (int)hook.Number
            : -1;

    private int VirtualIdOf(Target target) =>
        (target as VirtualTarget)?.Id ?? story.VirtualScenes.GetValueOrDefault(target.Element, -1);

    private void PlayEveryFrame()
    {
        var watched = timeline
            .Channels.Where(channel =>
                VirtualIdOf(channel.Target) >= 0 || channel.Segments.Any(segment => HookOf(segment) >= 0)
            )
            .ToDictionary(
                channel => channel,
                channel => new ChannelRecorder(channel.Target, channel.Property)
            );
        var starting = watched
            .Keys.SelectMany(channel => channel.Segments.Select(segment => (channel, segment)))
            .ToLookup(pair => pair.segment.First);
        var running = new List<(Channel Channel, ChannelSegment Segment)>();
        timeline.ReplaceChannels(timeline.Channels.Where(channel => VirtualIdOf(channel.Target) < 0));
        var journal = tree.Journal = new Journal(story.Builder, place);
        for (var frame = 0; frame < timeline.FrameCount; frame++)
        {
            journal.Frame = frame;
            Call("begin", frame);
            running =
            [
                .. running
                    .Where(pair => pair.Segment.End > frame)
                    .Concat(starting[frame])
                    .OrderBy(pair => pair.Item2.Order),
            ];
            foreach (var (channel, segment) in running)
            {
                var value = segment.ValueAt(frame);
                if (
                    Call(
                            "write",
                            VirtualIdOf(channel.Target),
                            HookOf(segment),
                            channel.Property,
                            value.ToScript(story.Engine)
                        )
                        .AsBoolean()
                )
                {
                    watched[channel].Add(frame, value, segment.Order, segment.Place);
                }
            }

            Call("finish");
            journal.EndFrame();
            EndFrameOfCanvases(frame);
            Call("leave");
        }

        var kept = timeline.Channels.Select(channel =>
            watched.GetValueOrDefault(channel)?.ToChannel() ?? channel
        );
        var written = journal.Close();
        timeline.ReplaceChannels([.. kept.Where(channel => channel.Segments.Count > 0), .. written]);
    }

    private void EndFrameOfCanvases(int frame)
    {
        foreach (var recorder in canvases.Films.Where(recorder => _document.Contains(recorder.Canvas)))
        {
            if (!_views.TryGetValue(recorder, out var views))
            {
                // Until its context is first asked for, a canvas is blank.
                recorder.Film.Views.Add(new CanvasView(0, 0, Backdrop: -1));
                var name = recorder.Canvas.Id ?? $"canvas-{_views.Count + 1}";
                timeline.Animators.Add(
                    new AnimatorTarget(
                        name,
                        [(recorder.Canvas, new FilmAnimator(recorder.Film, _document))],
                        _document
                    )
                );
                _views[recorder] = views = new ChannelRecorder(timeline.Animators[^1], FilmAnimator.Property);
            }

            var viewsBefore = recorder.Film.Views.Count;
            if (place.Blaming(recorder.EndFrame) is var view && view == viewsBefore)
            {
                views.Add(frame, view, order: 0, place);
            }
        }
    }

    private JsValue Call(string method, params JsValue[] values) =>
        story.Player!.Get(method).Call(story.Player!, values);
}
