using System.Runtime.InteropServices;
using AngleSharp.Dom;
using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Replaced;

namespace FrameFarm.Html.Editing;

/// <summary>
/// Brings the document from one list of edits to another, touching only what differs between the two.
/// </summary>
internal sealed class PageEditor(StyleEngine styles, PictureLibrary pictures)
{
    private readonly Dictionary<IElement, ElementEdits> _elements = [];
    private readonly List<Edit> _shown = [];

    public IReadOnlyList<Edit> Shown => _shown;

    /// <summary>Returns whether the edits differ from those shown before.</summary>
    public bool Show(ReadOnlySpan<Edit> edits)
    {
        if (edits.SequenceEqual(CollectionsMarshal.AsSpan(_shown)))
        {
            return false;
        }

        _shown.Clear();
        _shown.AddRange(edits);
        foreach (var edit in edits)
        {
            ref var own = ref CollectionsMarshal.GetValueRefOrAddDefault(_elements, edit.Element, out _);
            own ??= new ElementEdits(edit.Element, styles, pictures);
            own.Want(edit);
        }

        foreach (var (element, own) in _elements)
        {
            if (!own.Commit())
            {
                _elements.Remove(element);
            }
        }

        return true;
    }
}
