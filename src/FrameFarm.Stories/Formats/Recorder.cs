using System.Text.Json;
using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;
using FrameFarm.Html;
using FrameFarm.Html.Documents;
using FrameFarm.Stories.Animators;
using FrameFarm.Stories.Animators.Canvas;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Reading;
using FrameFarm.Stories.Tasks.Charts;
using FrameFarm.Stories.Timelines;

namespace FrameFarm.Stories.Formats;

/// <summary>
/// Samples a built story into a <see cref="Recording"/>, so that renderers need none of the code that made
/// it.
/// </summary>
internal sealed class Recorder
{
    private readonly List<RecordedNode> _nodes = [];
    private readonly Dictionary<INode, int> _indexOf = [];
    private readonly Stage _stage;

    private Recorder(Stage stage)
    {
        _stage = stage;
        stage.Page.Show([]);
        foreach (
            var node in stage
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
        Stage stage,
        Plan plan,
        int fps,
        IReadOnlyList<StyleSheetSource> styleSheets,
        Datum place
    )
    {
        var recorder = new Recorder(stage);
        var indexOf = recorder._indexOf;
        var animators = stage.Animators.FindAll(animator => stage.Holds(animator.Element));
        var recording = new Recording(
            stage.Page.Size.Width,
            stage.Page.Size.Height,
            fps,
            plan.FrameCount,
            [.. plan.Edges],
            styleSheets,
            recorder._nodes,
            indexOf[stage.Root],
            [.. plan.Hidden.Where(stage.Holds).Select(scene => indexOf[scene])],
            [
                .. plan
                    .Appearances.Where(shown => stage.Holds(shown.Scene))
                    .Select(shown => new RecordedAppearance(
                        indexOf[shown.Scene],
                        shown.Display,
                        shown.Start,
                        shown.End
                    )),
            ],
            [.. animators.Select(animator => recorder.Record(animator, place))],
            [
                .. plan
                    .Channels.Where(channel => stage.Holds(channel.Target.Element))
                    .Select(channel => new RecordedChannel(
                        channel.Target is AnimatorTarget animator
                            ? ~animators.IndexOf(animator)
                            : indexOf[channel.Target.Element],
                        channel.Property,
                        [.. channel.Clips.Select(Record)]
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

    private static RecordedClip Record(Clip clip)
    {
        var values = Enumerable.Range(0, clip.Track.Length).Select(clip.Track.ValueAt);
        var list = new ListValue([
            .. values.Select(value => value is NumberValue ? value : value.ToString()),
        ]);
        return new RecordedClip(clip.Start, clip.Order, clip.Track.IsNumeric, ValueJson.ElementOf(list));
    }

    private RecordedAnimator Record(AnimatorTarget animator, Datum place) =>
        new(
            [
                .. animator
                    .Canvases.Where(drawn => _stage.Holds(drawn.Canvas))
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
