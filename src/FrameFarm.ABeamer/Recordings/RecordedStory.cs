using System.Text.Json;
using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;
using FrameFarm.Bundles;
using FrameFarm.Compiling;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Html;
using FrameFarm.Html.Documents;
using FrameFarm.Playback.Canvases;
using FrameFarm.Playback.Canvases.Recorded;
using FrameFarm.Playback.Documents;
using FrameFarm.Playback.Timelines;
using FrameFarm.Stories;
using FrameFarm.Stories.Animators;

namespace FrameFarm.ABeamer.Recordings;

/// <summary>Plays a <see cref="Recording"/>.</summary>
internal sealed class RecordedStory(ReadOnlySpan<byte> data, string file) : StorySource
{
    public const string Format = "recording";

    private readonly Recording _recording = Parse(data, file);
    private readonly List<INode> _nodes = [];

    public override int Width => _recording.Width;

    public override int Height => _recording.Height;

    public override FrameRate Rate => new(_recording.Fps, 1);

    public override bool HasFixedRate => true;

    public override bool PlaysAllMedia => false;

    public override bool IsRecorded => true;

    public override Datum Place { get; } = new(null, file);

    public override PageSource PageAt(int width, int height) =>
        new("<!DOCTYPE html>", Path.GetFileName(file), width, height)
        {
            StyleSheets = _recording.StyleSheets,
        };

    public override IElement RootIn(Page page)
    {
        page.Build(() =>
        {
            page.Document.DocumentElement.TextContent = "";
            foreach (var recorded in _recording.Nodes)
            {
                _nodes.Add(Rebuild(recorded, page.Document));
            }
        });

        // Charts shape their text before the first frame is styled, and must find the page's own fonts.
        page.Prepare();
        return ElementAt(_recording.Root);
    }

    public override void Compile(Compilation compilation)
    {
        var story = compilation.Story;
        var timeline = story.Timeline;
        timeline.FrameCount = _recording.FrameCount;
        timeline.Edges.UnionWith(_recording.Edges);
        timeline.Animators.AddRange(
            _recording.Animators.Select(animator => TargetOf(animator, story.Document))
        );
        timeline.HiddenScenes.AddRange(_recording.Hidden.Select(ElementAt));
        foreach (var (scene, display, start, end) in _recording.Appearances)
        {
            timeline.Appearances.Add(new Appearance(ElementAt(scene), display, start, end));
        }

        NoteScenes(timeline);
        timeline.AddRange(_recording.Channels.Select(channel => ChannelOf(channel, story)));
    }

    private AnimatorTarget TargetOf(RecordedAnimator animator, StoryDocument document)
    {
        var canvases = animator.Canvases.Select(canvas =>
            (ElementAt(canvas.Element), AnimatorOf(canvas, document))
        );
        return new AnimatorTarget(animator.Name, [.. canvases], document);
    }

    private Channel ChannelOf(RecordedChannel recorded, StoryBuilder story)
    {
        var index = recorded.Target;
        var target = index < 0 ? story.Timeline.Animators[~index] : story.PluginTargetOf(ElementAt(index));
        var channel = new Channel(target, recorded.Property);
        var place = Place.Derive(recorded.Property);
        foreach (var segment in recorded.Segments)
        {
            Value[] values = [.. segment.Values.EnumerateArray().Select(ToValue)];
            var track = FrameValues.Of(values, segment.IsNumeric);
            channel.Add(new SteppedSegment(segment.Start, track, segment.Order, place));
        }

        return channel;
    }

    /// <summary>Two scenes are on display together during a transition, whose middle is the cut.</summary>
    private static void NoteScenes(StoryTimeline timeline)
    {
        foreach (var (index, shown) in timeline.Appearances.Index())
        {
            var nextStart = timeline.Appearances.ElementAtOrDefault(index + 1)?.Start ?? shown.End;
            var overlap = Math.Max(0, shown.End - nextStart);
            var start = timeline.Scenes.LastOrDefault()?.End ?? shown.Start;
            var name = shown.Scene.Id ?? $"Scene {index + 1}";
            timeline.Scenes.Add(new Interval(name, start, shown.End - (overlap / 2)));
            if (overlap > 0)
            {
                timeline.Transitions.Add(new Interval("Transition", shown.End - overlap, shown.End));
            }
        }
    }

    private static Recording Parse(ReadOnlySpan<byte> data, string file)
    {
        try
        {
            return JsonSerializer.Deserialize(data, RecordingJson.Default.Recording)
                ?? throw new JsonException();
        }
        catch (JsonException error)
        {
            var diagnostic = new Diagnostic(file, "The recording is damaged. Make the bundle again.");
            throw new StoryException(diagnostic, error);
        }
    }

    private static IVirtualAnimator AnimatorOf(RecordedCanvas canvas, StoryDocument document) =>
        (IVirtualAnimator?)canvas.Chart ?? new FilmAnimator(canvas.Film!, document);

    private static Value ToValue(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number ? value.GetDouble() : value.ToString();

    private INode Rebuild(RecordedNode recorded, IDocument document)
    {
        if (recorded.Tag is null)
        {
            return _nodes[recorded.Parent].AppendChild(document.CreateTextNode(recorded.Text ?? ""));
        }

        var isRoot = recorded.Parent < 0;
        var element = isRoot
            ? document.DocumentElement
            : NewElement(recorded.Tag, recorded.Namespace, document);
        foreach (var (name, value, space) in recorded.Attributes ?? [])
        {
            // Unlike SetAttribute, this takes any name that the parser would, and keeps its case.
            var parts = space is null ? [name] : name.Split(':', 2);
            var prefix = parts.Length > 1 ? parts[0] : null;
            element.Attributes.SetNamedItemWithNamespaceUri(new Attr(prefix, parts[^1], value, space));
        }

        return isRoot ? element : _nodes[recorded.Parent].AppendChild(element);
    }

    private static IElement NewElement(string tag, string? space, IDocument document) =>
        space is null ? document.CreateElement(tag) : document.CreateElement(space, tag);

    private IElement ElementAt(int index) => (IElement)_nodes[index];
}
