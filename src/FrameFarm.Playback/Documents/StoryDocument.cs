using System.Drawing;
using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Html;
using FrameFarm.Html.Editing;
using FrameFarm.Limits;
using FrameFarm.Playback.Clips;
using FrameFarm.Stories;

namespace FrameFarm.Playback.Documents;

/// <summary>A story's page as it is built, before any animation, with the warnings about it.</summary>
/// <param name="root">The element that holds the story.</param>
/// <param name="file">What errors call the file that the page's elements are written in.</param>
internal sealed class StoryDocument(Page page, IElement root, string file)
{
    private readonly OrderedDictionary<IPlace, Diagnostic> _warnings = [];
    private Edit[] _state = [];

    public Page Page => page;

    public IElement Root => root;

    public Budget Budget => page.Budget;

    public Labels Labels { get; } = new(page);

    public ClipLibrary Clips { get; } = LendDecoders(page, file);

    /// <summary>Whether its blocks of code are highlighted even if they do not ask for it.</summary>
    public bool HighlightsCode { get; set; }

    public IEnumerable<Diagnostic> Warnings => _warnings.Values.Distinct();

    /// <summary>
    /// The edits under which the page is measured, such as those that show one scene alone.
    /// </summary>
    public IReadOnlyList<Edit> State => _state;

    /// <summary>
    /// Counts the calls of <see cref="Change"/>, so that an index can tell that it is stale.
    /// </summary>
    public int Version { get; private set; }

    /// <summary>Sets <see cref="State"/>. The page takes it up when it is next measured.</summary>
    public void SetState(IEnumerable<Edit> edits) => _state = [.. edits];

    /// <summary>Sets <see cref="State"/>, and brings the page to it now.</summary>
    public void ShowState(IEnumerable<Edit> edits)
    {
        SetState(edits);
        page.Show(_state);
    }

    /// <summary>Changes the document for good.</summary>
    public void Change(Action change)
    {
        page.Build(change);
        Version++;
    }

    /// <summary>Whether an element is still in the document, and has not been replaced by a task.</summary>
    public bool Contains(IElement element) => element.GetRoot() == page.Document;

    /// <summary>The inline value of a CSS property, or else the computed one.</summary>
    public string StyleOf(IElement element, string property)
    {
        var inline = page.InlineValue(element, property);
        return inline.Length > 0 ? inline : ComputedValue(element, property);
    }

    public string ComputedValue(IElement element, string property)
    {
        page.Show(_state);
        return page.ComputedValue(element, property);
    }

    public bool IsDisplayed(IElement element) =>
        element
            .GetInclusiveAncestors()
            .OfType<IElement>()
            .All(ancestor => ComputedValue(ancestor, "display") != "none");

    public int ClientWidth(IElement element)
    {
        page.Show(_state);
        return page.ClientSize(element).Width;
    }

    /// <summary>As <c>offsetWidth</c> and <c>offsetHeight</c> give it.</summary>
    public SizeF BorderSize(IElement element)
    {
        page.Show(_state);
        var borders = new SizeF(Border("left") + Border("right"), Border("top") + Border("bottom"));
        return page.ClientSize(element) + borders;

        float Border(string side) =>
            (float)JsNumber.ParseFloat(page.ComputedValue(element, $"border-{side}-width"));
    }

    /// <summary>
    /// Notes a warning, unless its place has one already, as it would for each of a selector's elements.
    /// </summary>
    public void Warn(IPlace place, string message) => _warnings.TryAdd(place, place.Diagnose(message));

    public void Warn(IElement element, string message) =>
        Warn(new NamedPlace(file, Page.Describe(element)), message);

    public bool HasWarnedOf(IPlace place) => _warnings.ContainsKey(place);

    /// <summary>A page starts no programs, so it is given all that ffmpeg decodes.</summary>
    private static ClipLibrary LendDecoders(Page page, string file)
    {
        page.Bitmaps.OtherFormats = HeifFrames.Open;
        return new ClipLibrary(page, file);
    }
}
