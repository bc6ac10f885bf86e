using AngleSharp.Dom;
using FrameFarm.Html;
using FrameFarm.Html.Editing;
using FrameFarm.Playback.Recordings;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Playback.Pages;

/// <summary>Does to a scene's own elements what its scripts did to them in a browser.</summary>
internal sealed class SceneRecording
{
    private readonly SceneSpan _span;
    private readonly RecordingPlayer _player;
    private (List<IElement> Elements, Action<IElement> Report)? _watched;
    private bool _isApplied;

    /// <param name="recorded">The scene, as a page that a browser has played.</param>
    /// <param name="file">What errors call the story.</param>
    public SceneRecording(Page page, SceneHome home, Bundle recorded, SceneSpan span, string file)
    {
        _span = span;
        Home = home;
        Recording = PageRecording.Read(recorded.Blobs[recorded.Contents.Story].Span, file);
        _player = new RecordingPlayer(Recording, page, recorded.ReadFile, home);
    }

    public SceneHome Home { get; }

    public PageRecording Recording { get; }

    /// <inheritdoc cref="RecordingPlayer.Declarations"/>
    public IEnumerable<(IElement Element, string Css)> Declarations => _player.Declarations;

    /// <summary>The frames of the timeline that between them show every font and file.</summary>
    public IEnumerable<int> FramesToCheck =>
        _player
            .FramesToCheck.Append(Recording.FrameCount - 1)
            .Select(frame => frame + _span.Origin)
            .Where(frame => frame < _span.End);

    /// <summary>Has any of some elements reported that a frame turns out to lack.</summary>
    public void WhenRemoved(List<IElement> elements, Action<IElement> report) =>
        _watched = (elements, report);

    /// <summary>
    /// Changes the scene to that of a frame of the timeline, and adds the edits that complete it.
    /// </summary>
    public void GoTo(double frame, List<Edit> edits)
    {
        if (_span.PageFrameAt(frame, Recording.FrameCount) is { } index)
        {
            _isApplied = true;
            Home.AddEdits(_player.GoTo(index), edits);
            if (_watched is var (elements, report) && elements.Find(IsRemoved) is { } removed)
            {
                report(removed);
                _watched = null;
            }
        }
        else if (_isApplied)
        {
            // Its style sheets and ids would otherwise reach other scenes, and only after it had been shown.
            _player.Clear();
            Home.Restore();
            _isApplied = false;
        }
    }

    private static bool IsRemoved(IElement element) => element.GetRoot() is not IDocument;
}
