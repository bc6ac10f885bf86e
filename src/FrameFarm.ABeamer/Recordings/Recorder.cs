using System.Text.Json;
using AngleSharp.Dom;
using FrameFarm.ABeamer.Charts;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Html.Documents;
using FrameFarm.Playback.Canvases;
using FrameFarm.Playback.Canvases.Recorded;
using FrameFarm.Playback.Documents;
using FrameFarm.Playback.Timelines;
using FrameFarm.Stories.Animators;

namespace FrameFarm.ABeamer.Recordings;

/// <summary>
/// Samples a built story into a <see cref="Recording"/>, so that renderers need none of the code that made
/// it.
/// </summary>
internal sealed class Recorder
{
    private readonly List<RecordedNode> _nodes = [];
    private readonly Dictionary<INode, int> _indexOf = [];
    private readonly StoryDocument _document;

    private Recorder(StoryDocument document)
    {
        _document = document;

        // With no edits, the page is the document as it was built.
        document.Page.Show([]);
        var nodes = document.Page.Document.DocumentElement.DescendantsAndSelf();
        foreach (var node in nodes.Where(node => node is IElement or IText))
        {
            _indexOf[node] = _nodes.Count;
            _nodes.Add(RecordNode(node, node.ParentElement is { } parent ? _indexOf[parent] : -1));
        }
    }

    /// <summary>
    /// Gives the data of the format <see cref="RecordedStory.Format"/>. Each track is asked once for each
    /// frame, in order.
    /// </summary>
    /// <param name="styleSheets">Those that the page was made with.</param>
    /// <param name="place">What is blamed if the story cannot be recorded.</param>
    public static byte[] Record(
        StoryDocument document,
        StoryTimeline timeline,
        IReadOnlyList<StyleSheetSource> styleSheets,
        Datum place
    )
    {
        var recorder = new Recorder(document);
        var indexOf = recorder._indexOf;

        // A script may have removed elements that it had animated, and what belongs to those is left out.
        var animators = timeline
            .Animators.OfType<AnimatorTarget>()
            .Where(one => document.Contains(one.Element))
            .ToList();
        var hiddenScenes = timeline.HiddenScenes.Where(document.Contains);
        var appearances = timeline.Appearances.Where(shown => document.Contains(shown.Scene));
        var channels = timeline.Channels.Where(channel => document.Contains(channel.Target.Element));
        var recording = new Recording(
            document.Page.Size.Width,
            document.Page.Size.Height,
            (int)timeline.Fps,
            timeline.FrameCount,
            [.. timeline.Edges],
            styleSheets,
            recorder._nodes,
            indexOf[document.Root],
            [.. hiddenScenes.Select(scene => indexOf[scene])],
            [.. appearances.Select(recorder.RecordAppearance)],
            [.. animators.Select(animator => recorder.RecordAnimator(animator, place))],
            [.. channels.Select(channel => recorder.RecordChannel(channel, animators))]
        );
        return JsonSerializer.SerializeToUtf8Bytes(recording, RecordingJson.Default.Recording);
    }

    private static RecordedNode RecordNode(INode node, int parent)
    {
        if (node is not IElement element)
        {
            return new RecordedNode(parent) { Text = node.TextContent };
        }

        return new RecordedNode(parent)
        {
            Tag = element.LocalName,
            Namespace = element.NamespaceUri == NamespaceNames.HtmlUri ? null : element.NamespaceUri,
            Attributes = [.. element.Attributes.Select(RecordAttribute)],
        };
    }

    private static RecordedAttribute RecordAttribute(IAttr attribute) =>
        new(attribute.Name, attribute.Value, attribute.NamespaceUri);

    private static RecordedSegment RecordSegment(ChannelSegment segment)
    {
        var values = segment.Frames.Select(frame => segment.ValueAt(frame));
        var numbersOrTexts = values.Select(value => value is NumberValue ? value : value.ToString());
        var json = ValueJson.ElementOf(new ListValue([.. numbersOrTexts]));
        return new RecordedSegment(segment.First, segment.Order, segment.IsNumeric, json);
    }

    private RecordedAppearance RecordAppearance(Appearance shown) =>
        new(_indexOf[shown.Scene], shown.Display, shown.Start, shown.End);

    private RecordedChannel RecordChannel(Channel channel, List<AnimatorTarget> animators)
    {
        var target = channel.Target is AnimatorTarget animator
            ? ~animators.IndexOf(animator)
            : _indexOf[channel.Target.Element];
        return new RecordedChannel(target, channel.Property, [.. channel.Segments.Select(RecordSegment)]);
    }

    private RecordedAnimator RecordAnimator(AnimatorTarget animator, Datum place)
    {
        var canvases = animator
            .Canvases.Where(drawn => _document.Contains(drawn.Canvas))
            .Select(drawn => RecordCanvas(_indexOf[drawn.Canvas], drawn.Animator, place));
        return new RecordedAnimator([.. canvases], animator.Name);
    }

    private static RecordedCanvas RecordCanvas(int element, IVirtualAnimator animator, Datum place) =>
        animator switch
        {
            Chart chart => new RecordedCanvas(element, chart),
            FilmAnimator player => new RecordedCanvas(element, Film: player.Film),
            _ => throw place.Error(
                "A plugin's animator cannot be used from a script. Use it from a story.json."
            ),
        };
}
