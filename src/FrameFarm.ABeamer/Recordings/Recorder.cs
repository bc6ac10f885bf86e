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
        document.Page.Show([]);
        foreach (
            var node in document
                .Page.Document.DocumentElement.DescendantsAndSelf()
                .Where(node => node is IElement or IText)
        )
        {
            _indexOf[node] = _nodes.Count;
            _nodes.Add(Record(node, node.ParentElement is { } parent ? _indexOf[parent] : -1));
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
        var animators = timeline
            .Animators.OfType<AnimatorTarget>()
            .Where(animator => document.Contains(animator.Element))
            .ToList();
        var recording = new Recording(
            document.Page.Size.Width,
            document.Page.Size.Height,
            (int)timeline.Fps,
            timeline.FrameCount,
            [.. timeline.Edges],
            styleSheets,
            recorder._nodes,
            indexOf[document.Root],
            [.. timeline.HiddenScenes.Where(document.Contains).Select(scene => indexOf[scene])],
            [
                .. timeline
                    .Appearances.Where(shown => document.Contains(shown.Scene))
                    .Select(shown => new RecordedAppearance(
                        indexOf[shown.Scene],
                        shown.Display,
                        shown.Start,
                        shown.End
                    )),
            ],
            [.. animators.Select(animator => recorder.Record(animator, place))],
            [
                .. timeline
                    .Channels.Where(channel => document.Contains(channel.Target.Element))
                    .Select(channel => new RecordedChannel(
                        channel.Target is AnimatorTarget animator
                            ? ~animators.IndexOf(animator)
                            : indexOf[channel.Target.Element],
                        channel.Property,
                        [.. channel.Segments.Select(Record)]
                    )),
            ]
        );
        return JsonSerializer.SerializeToUtf8Bytes(recording, RecordingJson.Default.Recording);
    }

    private static RecordedNode Record(INode node, int parent) =>
        node is not IElement element
            ? new RecordedNode(parent) { Text = node.TextContent }
            : new RecordedNode(parent)
            {
                Tag = element.LocalName,
                Namespace = element.NamespaceUri == NamespaceNames.HtmlUri ? null : element.NamespaceUri,
                Attributes =
                [
                    .. element.Attributes.Select(attribute => new RecordedAttribute(
                        attribute.Name,
                        attribute.Value,
                        attribute.NamespaceUri
                    )),
                ],
            };

    private static RecordedSegment Record(ChannelSegment segment)
    {
        var values = segment.Frames.Select(frame => segment.ValueAt(frame));
        var list = new ListValue([
            .. values.Select(value => value is NumberValue ? value : value.ToString()),
        ]);
        return new RecordedSegment(
            segment.First,
            segment.Order,
            segment.IsNumeric,
            ValueJson.ElementOf(list)
        );
    }

    private RecordedAnimator Record(AnimatorTarget animator, Datum place) =>
        new(
            [
                .. animator
                    .Canvases.Where(drawn => _document.Contains(drawn.Canvas))
                    .Select(drawn =>
                        drawn.Animator switch
                        {
                            Chart chart => new RecordedCanvas(_indexOf[drawn.Canvas], chart),
                            FilmAnimator player => new RecordedCanvas(
                                _indexOf[drawn.Canvas],
                                Film: player.Film
                            ),
                            _ => throw place.Error(
                                "A plugin's animator cannot be used from a script. Use it from a story.json."
                            ),
                        }
                    ),
            ],
            animator.Name
        );
}
