using System.Runtime.InteropServices;
using AngleSharp.Dom;
using FrameFarm.Html;
using FrameFarm.Html.Editing;

namespace FrameFarm.Playback.Pages;

/// <summary>All the pages and scripts that a story's scenes play.</summary>
internal sealed class PlayedPages : IDisposable
{
    private readonly List<Edit> _edits = [];

    public List<PageFilm> Films { get; } = [];

    public List<SceneRecording> Recordings { get; } = [];

    /// <summary>
    /// The elements whose CSS animations a browser has played, where scripts may have stopped them, each with
    /// the frame on which its scene appears. The story moves them only by what its steps set off after that.
    /// </summary>
    public Dictionary<IElement, int> MovedByBrowser { get; } = [];

    public bool IsEmpty => Films.Count == 0 && Recordings.Count == 0;

    public IEnumerable<int> FramesToCheck => Recordings.SelectMany(recording => recording.FramesToCheck);

    /// <summary>Brings a page to an instant of the timeline.</summary>
    /// <param name="ofSteps">The story's own edits, which lie over what scripts did.</param>
    /// <param name="ofCss">Those of its CSS animations and transitions.</param>
    public void Show(Page page, double frame, ReadOnlySpan<Edit> ofSteps, IEnumerable<Edit> ofCss)
    {
        if (Recordings.Count > 0)
        {
            // An edit that changes a node keeps what it replaced, so it is undone before a recording changes
            // that.
            _edits.RemoveAll(ChangesRecordedNode);
            page.Show(CollectionsMarshal.AsSpan(_edits));
        }

        _edits.Clear();
        Recordings.ForEach(recording => recording.GoTo(frame, _edits));
        _edits.AddRange(Films.Select(film => film.GoTo(frame)).OfType<Edit>());
        _edits.AddRange(ofSteps);
        _edits.AddRange(ofCss);
        page.Show(CollectionsMarshal.AsSpan(_edits));
    }

    public void Dispose() => Films.ForEach(film => film.Dispose());

    private bool ChangesRecordedNode(Edit edit) =>
        edit.Kind
            is EditKind.Attribute
                or EditKind.NoAttribute
                or EditKind.Text
                or EditKind.Html
                or EditKind.Children
        && Recordings.Exists(recording => recording.Home.Owns(edit.Element));
}
