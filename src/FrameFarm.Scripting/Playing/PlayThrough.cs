using FrameFarm.Scripting.Hosts;
using FrameFarm.Scripting.Running;
using FrameFarm.Stories.Animators;
using FrameFarm.Stories.Animators.Canvas;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Reading;
using FrameFarm.Stories.Timelines;
using Jint;
using Jint.Native;

namespace FrameFarm.Scripting.Playing;

/// <summary>
/// Plays a story's frames in order, once, for the code that ABeamer runs on each. In the plan, the channels
/// that fed that code give way to channels of what it did.
/// </summary>
internal sealed class PlayThrough(
    StoryHost story,
    DocumentHost document,
    CanvasHost canvases,
    Plan plan,
    Datum place
)
{
    private const string HookField = "$hook";

    private readonly Stage _stage = story.Builder.Stage;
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

        plan.Channels.AddRange(_views.Values.Select(recorder => recorder.ToChannel()));
    }

    private static int HookOf(Clip clip) =>
        clip.Place.IsObject && clip.Place[HookField] is { } hook ? (int)hook.Number : -1;

    private int VirtualIdOf(Target target) =>
        (target as VirtualTarget)?.Id ?? story.VirtualScenes.GetValueOrDefault(target.Element, -1);

    private void PlayEveryFrame()
    {
        var watched = plan
            .Channels.Where(channel =>
                VirtualIdOf(channel.Target) >= 0 || channel.Clips.Any(clip => HookOf(clip) >= 0)
            )
            .ToDictionary(
                channel => channel,
                channel => new ChannelRecorder(channel.Target, channel.Property)
            );
        var starting = watched
            .Keys.SelectMany(channel => channel.Clips.Select(clip => (channel, clip)))
            .ToLookup(pair => pair.clip.Start);
        var running = new List<(Channel Channel, Clip Clip)>();
        plan.Channels.RemoveAll(channel => VirtualIdOf(channel.Target) >= 0);
        var journal = document.Journal = new Journal(_stage, plan, place);
        for (var frame = 0; frame < plan.FrameCount; frame++)
        {
            journal.Frame = frame;
            Call("begin", frame);
            running =
            [
                .. running
                    .Where(pair => pair.Clip.End > frame)
                    .Concat(starting[frame])
                    .OrderBy(pair => pair.Item2.Order),
            ];
            foreach (var (channel, clip) in running)
            {
                var value = clip.Track.ValueAt(frame - clip.Start);
                if (
                    Call(
                            "write",
                            VirtualIdOf(channel.Target),
                            HookOf(clip),
                            channel.Property,
                            value.ToScript(story.Engine)
                        )
                        .AsBoolean()
                )
                {
                    watched[channel].Add(frame, value, clip.Order, clip.Place);
                }
            }

            Call("finish");
            journal.EndFrame();
            EndFrameOfCanvases(frame);
            Call("leave");
        }

        var kept = plan.Channels.ConvertAll(channel =>
            watched.GetValueOrDefault(channel)?.ToChannel() ?? channel
        );
        var written = journal.Close();
        plan.Channels.Clear();
        plan.Channels.AddRange([.. kept.Where(channel => channel.Clips.Count > 0), .. written]);
    }

    private void EndFrameOfCanvases(int frame)
    {
        foreach (var recorder in canvases.Films.Where(recorder => _stage.Holds(recorder.Canvas)))
        {
            if (!_views.TryGetValue(recorder, out var views))
            {
                // Until its context is first asked for, a canvas is blank.
                recorder.Film.Views.Add(new CanvasView(0, 0, Backdrop: -1));
                var name = recorder.Canvas.Id ?? $"canvas-{_views.Count + 1}";
                _stage.Animators.Add(
                    new AnimatorTarget(
                        name,
                        [(recorder.Canvas, new FilmAnimator(recorder.Film, _stage))],
                        _stage
                    )
                );
                _views[recorder] = views = new ChannelRecorder(_stage.Animators[^1], FilmAnimator.Property);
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
