using FrameFarm.Playback.Documents;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Playback.Playing;

/// <summary>A timeline bound to its page. It brings the page to any instant directly, in any order.</summary>
internal sealed class StoryPlayer
{
    private readonly FrameEdits _edits;
    private readonly CodeBlocks _code;
    private readonly SceneAges _ages;

    public StoryPlayer(StoryDocument document, StoryTimeline timeline, Route route)
    {
        Document = document;
        Timeline = timeline;
        Route = route;
        _ages = new SceneAges(timeline);
        _code = new CodeBlocks(document);
        _code.Highlight(element => timeline.Pages.Recordings.Exists(script => script.Home.Owns(element)));
        _edits = Binder.Bind(timeline, document);
        CssMotion = CssMotion.Of(document.Page, timeline, _edits);
    }

    public StoryDocument Document { get; }

    public StoryTimeline Timeline { get; }

    public Route Route { get; }

    public CssMotion? CssMotion { get; }

    /// <param name="frame">A frame of the output, or an instant between two.</param>
    public void Show(double frame) => ShowOnTimeline(Route.TimelineFrameOf(frame));

    /// <summary>
    /// Shows and prepares the frames that between them read every file and font, and give every warning.
    /// </summary>
    public void PrepareSamples()
    {
        var ofChannels = new SampleFrames(Timeline, _edits, Document.Budget).ThatBringFiles();
        var ofCss = CssMotion?.FramesThatBringFiles(Timeline.FrameCount) ?? [];
        var ofScripts = Timeline.Recording?.FramesToCheck ?? Timeline.Pages.FramesToCheck;
        foreach (var frame in ofChannels.Union(ofCss).Union(ofScripts))
        {
            ShowOnTimeline(frame);
            Document.Page.Prepare();
        }

        // Anything that moves may take a container past the size at which it shows something else.
        for (var frame = 0; frame < Timeline.FrameCount && Document.Page.QueriesCanBringFiles; frame++)
        {
            Document.Budget.Check();
            ShowOnTimeline(frame);
            Document.Page.PrepareIfQueriesChanged();
        }
    }

    private void ShowOnTimeline(double frame)
    {
        Document.Page.ShowImagesAt(_ages.At(frame));
        if (Timeline.Recording is { } recording)
        {
            Document.Page.Show(recording.GoTo((int)frame));
            return;
        }

        var edits = _code.Over(_edits.At(frame));
        if (!Timeline.Pages.IsEmpty)
        {
            Timeline.Pages.Show(Document.Page, frame, edits, CssMotion?.At(frame) ?? []);
            return;
        }

        Document.Page.Show(CssMotion is null ? edits : [.. edits, .. CssMotion.At(frame)]);
    }
}
