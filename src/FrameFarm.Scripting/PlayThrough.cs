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
    WebGlHost webGl,
    StoryTimeline timeline,
    Datum place
)
{
    /// <summary>Where the script's side notes, in a property's data, the number of its callback.</summary>
    private const string HookField = "$hook";

    /// <summary>What the script's side takes for no callback, or no virtual target.</summary>
    private const int None = -1;

    private readonly StoryDocument _document = story.Builder.Document;
    private readonly Dictionary<FilmRecorder, ChannelRecorder> _views = [];

    public void Play()
    {
        // A browser shows the page as its script has left it, before ABeamer asks for the first frame.
        place.Blaming(webGl.EndFrame);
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
            : None;

    private int VirtualIdOf(Target target) =>
        (target as VirtualTarget)?.Id ?? story.VirtualScenes.GetValueOrDefault(target.Element, None);

    private bool FeedsScript(Channel channel) =>
        VirtualIdOf(channel.Target) >= 0 || channel.Segments.Any(segment => HookOf(segment) >= 0);

    private void PlayEveryFrame()
    {
        var watched = timeline
            .Channels.Where(FeedsScript)
            .ToDictionary(
                channel => channel,
                channel => new ChannelRecorder(channel.Target, channel.Property)
            );
        var starting = watched
            .Keys.SelectMany(channel => channel.Segments.Select(segment => new Feed(channel, segment)))
            .ToLookup(feed => feed.Segment.First);

        // A virtual target shows nothing itself, so its channels only feed the script.
        timeline.ReplaceChannels(timeline.Channels.Where(channel => VirtualIdOf(channel.Target) < 0));
        var journal = new Journal(story.Builder, place);
        tree.Journal = journal;

        var running = new List<Feed>();
        for (var frame = 0; frame < timeline.FrameCount; frame++)
        {
            journal.Frame = frame;
            Call("begin", frame);
            var continuing = running.Where(feed => feed.Segment.End > frame);
            running = [.. continuing.Concat(starting[frame]).OrderBy(feed => feed.Segment.Order)];
            foreach (var feed in running)
            {
                Offer(feed, frame, watched[feed.Channel]);
            }

            Call("finish");
            journal.EndFrame();
            place.Blaming(webGl.EndFrame);
            EndFrameOfCanvases(frame);
            Call("leave");
        }

        var kept = timeline.Channels.Select(channel =>
            watched.GetValueOrDefault(channel)?.ToChannel() ?? channel
        );
        var written = journal.Close();
        timeline.ReplaceChannels([.. kept.Where(channel => channel.Segments.Count > 0), .. written]);
    }

    /// <summary>Hands a frame's value to the script, and keeps it if the script lets it be written.</summary>
    private void Offer(Feed feed, int frame, ChannelRecorder kept)
    {
        var (channel, segment) = feed;
        var value = segment.ValueAt(frame);
        var target = VirtualIdOf(channel.Target);
        var isWritten = Call(
            "write",
            target,
            HookOf(segment),
            channel.Property,
            value.ToScript(story.Engine)
        );
        if (isWritten.AsBoolean())
        {
            kept.Add(frame, value, segment.Order, segment.Place);
        }
    }

    private void EndFrameOfCanvases(int frame)
    {
        foreach (var recorder in canvases.Films.Where(recorder => _document.Contains(recorder.Canvas)))
        {
            var views = _views.GetValueOrDefault(recorder) ?? StartShowing(recorder);
            var viewsBefore = recorder.Film.Views.Count;
            var view = place.Blaming(recorder.EndFrame);
            var isNew = view == viewsBefore;
            if (isNew)
            {
                views.Add(frame, view, order: 0, place);
            }
        }
    }

    /// <summary>Adds an animator for a canvas, and gives the recorder of which view it shows when.</summary>
    private ChannelRecorder StartShowing(FilmRecorder recorder)
    {
        // Until its context is first asked for, a canvas is blank.
        recorder.Film.Views.Add(new CanvasView(0, 0, Backdrop: -1));
        var name = recorder.Canvas.Id ?? $"canvas-{_views.Count + 1}";
        var animator = new FilmAnimator(recorder.Film, _document);
        var target = new AnimatorTarget(name, [(recorder.Canvas, animator)], _document);
        timeline.Animators.Add(target);

        var views = new ChannelRecorder(target, FilmAnimator.Property);
        _views[recorder] = views;
        return views;
    }

    private JsValue Call(string method, params JsValue[] values) =>
        story.Player!.Get(method).Call(story.Player!, values);

    /// <summary>A segment whose values go to the script.</summary>
    private readonly record struct Feed(Channel Channel, ChannelSegment Segment);
}
