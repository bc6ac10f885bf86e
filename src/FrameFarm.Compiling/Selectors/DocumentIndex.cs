using AngleSharp.Dom;
using FrameFarm.Compiling.Data;
using FrameFarm.Playback.Documents;

namespace FrameFarm.Compiling.Selectors;

/// <summary>
/// Finds elements by jQuery's selectors, with an index that lasts until the document changes.
/// </summary>
internal sealed class DocumentIndex(StoryDocument document)
{
    private readonly Dictionary<IElement, ElementFinder> _finders = [];
    private int _version;

    /// <summary>The elements inside another that match.</summary>
    public IReadOnlyList<IElement> Find(IElement within, string selector, Datum place)
    {
        if (_version != document.Version)
        {
            _finders.Clear();
            _version = document.Version;
        }

        if (!_finders.TryGetValue(within, out var finder))
        {
            finder = new ElementFinder(within, document.IsDisplayed, document.Budget);
            _finders[within] = finder;
        }

        return place.Blaming(() => finder.Find(selector));
    }
}
