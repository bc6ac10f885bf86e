using System.Text.Json;
using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;
using FrameFarm.Animation.Tracks;
using FrameFarm.Html;
using FrameFarm.Html.Documents;
using FrameFarm.Stories.Animators;
using FrameFarm.Stories.Animators.Canvas;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Reading;
using FrameFarm.Stories.Scores;
using FrameFarm.Stories.Timelines;

namespace FrameFarm.Stories.Formats;

/// <summary>Plays a <see cref="Recording"/>.</summary>
internal sealed class RecordedStory(ReadOnlySpan<byte> data, string file) : StorySource
{
    public const string Format = "recording";

    private readonly Recording _recording = Parse(data, file);
    private readonly List<INode> _nodes = [];

    public override int Width => _recording.Width;

    public override int Height => _recording.Height;

    public override int Fps => _recording.Fps;

    public override bool HasFixedRate => true;

    public override bool PlaysAllMedia => false;

    public override Datum Place { get; } = new(null, file);

    public override PageSource PageAt(int width, int height) =>
        new("<!DOCTYPE html>", Path.GetFileName(file), width, height)
        {
            StyleSheets = _recording.StyleSheets,
        };

    public override Stage StageOn(Page page)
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
        return new Stage(page, ElementAt(_recording.Root));
    }

    public override Plan Build(StoryBuilder story)
    {
        var stage = story.Stage;
        stage.Animators.AddRange(
            _recording.Animators.Select(animator => new AnimatorTarget(
                animator.Name,
                [
                    .. animator.Canvases.Select(canvas =>
                        (ElementAt(canvas.Element), AnimatorOf(canvas, stage))
                    ),
                ],
                stage
            ))
        );

        var plan = new Plan(_recording.FrameCount);
        plan.Edges.UnionWith(_recording.Edges);
        plan.Hidden.AddRange(_recording.Hidden.Select(ElementAt));
        plan.Appearances.AddRange(
            _recording.Appearances.Select(shown => new Appearance(
                ElementAt(shown.Scene),
                shown.Display,
                shown.Start,
                shown.End
            ))
        );
        NoteScenes(plan);
        foreach (var (target, property, clips) in _recording.Channels)
        {
            var channel = new Channel(
                target < 0 ? stage.Animators[~target] : stage.TargetOf(ElementAt(target)),
                property
            );
            var place = Place.Derive(property);
            foreach (var clip in clips)
            {
                var track = Track.Of([.. clip.Values.EnumerateArray().Select(ToValue)], clip.IsNumeric);
                channel.Add(new Clip(clip.Start, track, clip.Order, place));
            }

            plan.Channels.Add(channel);
        }

        return plan;
    }

    /// <summary>Two scenes are on display together during a transition, whose middle is the cut.</summary>
    private static void NoteScenes(Plan plan)
    {
        foreach (var (index, shown) in plan.Appearances.Index())
        {
            var overlap = Math.Max(
                0,
                shown.End - (plan.Appearances.ElementAtOrDefault(index + 1)?.Start ?? shown.End)
            );
            var start = plan.Scenes.LastOrDefault()?.End ?? shown.Start;
            plan.Scenes.Add(
                new Stretch(shown.Scene.Id ?? $"Scene {index + 1}", start, shown.End - (overlap / 2))
            );
            if (overlap > 0)
            {
                plan.Transitions.Add(new Stretch("Transition", shown.End - overlap, shown.End));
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
            throw new StoryException(
                new Diagnostic(file, "The recording is damaged. Make the bundle again."),
                error
            );
        }
    }

    private static IVirtualAnimator AnimatorOf(RecordedCanvas canvas, Stage stage) =>
        (IVirtualAnimator?)canvas.Chart ?? new FilmAnimator(canvas.Film!, stage);

    private static Value ToValue(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number ? value.GetDouble() : value.ToString();

    private INode Rebuild(RecordedNode recorded, IDocument document)
    {
        if (recorded.Tag is null)
        {
            return _nodes[recorded.Parent].AppendChild(document.CreateTextNode(recorded.Text ?? ""));
        }

        var element =
            recorded.Parent < 0 ? document.DocumentElement
            : recorded.Namespace is null ? document.CreateElement(recorded.Tag)
            : document.CreateElement(recorded.Namespace, recorded.Tag);
        foreach (var (name, value, space) in recorded.Attributes ?? [])
        {
            // Unlike SetAttribute, this takes any name that the parser would, and keeps its case.
            var parts = space is null ? [name] : name.Split(':', 2);
            element.Attributes.SetNamedItemWithNamespaceUri(
                new Attr(parts.Length > 1 ? parts[0] : null, parts[^1], value, space)
            );
        }

        return recorded.Parent < 0 ? element : _nodes[recorded.Parent].AppendChild(element);
    }

    private IElement ElementAt(int index) => (IElement)_nodes[index];
}
