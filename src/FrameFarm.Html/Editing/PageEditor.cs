using System.Runtime.InteropServices;
using AngleSharp.Dom;
using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Replaced;

namespace FrameFarm.Html.Editing;

/// <summary>
/// Brings the document from one list of edits to another, touching only what differs between the two. The
/// document's own SMIL animations lie over them.
/// </summary>
internal sealed class PageEditor(StyleEngine styles, PictureLibrary pictures, SmilEdits smil)
{
    private readonly Dictionary<IElement, ElementEdits> _elements = [];
    private readonly List<Edit> _shown = [];
    private List<Edit> _ofSmil = [];

    /// <summary>Those that were given, and so without SMIL's.</summary>
    public IReadOnlyList<Edit> Shown => _shown;

    public SmilEdits Smil => smil;

    /// <summary>Returns whether the edits differ from those shown before.</summary>
    public bool Show(ReadOnlySpan<Edit> edits)
    {
        // The document is looked through before any edit can take an animation out of it.
        smil.LookThrough();
        var differs = !edits.SequenceEqual(CollectionsMarshal.AsSpan(_shown));
        if (differs)
        {
            _shown.Clear();
            _shown.AddRange(edits);
            Apply();
        }

        if (!smil.Plays && _ofSmil.Count == 0)
        {
            return differs;
        }

        // An animation may add to a value that the other edits have set, so it comes after them.
        var former = _ofSmil;
        LayOver(smil.Now(undo: () => LayOver([])));
        return differs || !_ofSmil.SequenceEqual(former);
    }

    /// <summary>Undoes every edit, since the document is about to change in any way.</summary>
    public void Clear()
    {
        _shown.Clear();
        _ofSmil = [];
        Apply();
        smil.NoteNewDocument();
    }

    /// <summary>
    /// Shows each state in which SMIL may bring an image or a font, and then the present one again.
    /// </summary>
    public void VisitStatesThatBringFiles(Action visit)
    {
        var present = _ofSmil;
        foreach (var state in smil.StatesThatBringFiles())
        {
            LayOver([.. present, .. state]);
            visit();
        }

        LayOver(present);
    }

    private void LayOver(List<Edit> ofSmil)
    {
        if (!ofSmil.SequenceEqual(_ofSmil))
        {
            _ofSmil = ofSmil;
            Apply();
        }
    }

    private void Apply()
    {
        _shown.ForEach(Want);
        _ofSmil.ForEach(Want);
        foreach (var (element, own) in _elements)
        {
            if (!own.Commit())
            {
                _elements.Remove(element);
            }
        }
    }

    private void Want(Edit edit)
    {
        ref var own = ref CollectionsMarshal.GetValueRefOrAddDefault(_elements, edit.Element, out _);
        own ??= new ElementEdits(edit.Element, styles, pictures);
        own.Want(edit);
        if (edit.Kind == EditKind.Html)
        {
            smil.NoteMarkup(edit.Value);
        }
    }
}
