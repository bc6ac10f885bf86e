using System.Drawing;
using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Html;
using FrameFarm.Html.Editing;
using FrameFarm.Stories.Animators;
using FrameFarm.Stories.Clips;
using FrameFarm.Stories.Reading;
using FrameFarm.Stories.Selectors;
using FrameFarm.Stories.Timelines;

namespace FrameFarm.Stories.Building;

/// <summary>
/// The page as it stands while a story is built: nothing animated yet, and one scene on display.
/// </summary>
/// <param name="root">The element that holds the story.</param>
internal sealed class Stage(Page page, IElement root)
{
    private readonly Dictionary<IElement, ElementTarget> _targets = [];
    private readonly Dictionary<IElement, ElementFinder> _finders = [];
    private readonly OrderedDictionary<Datum, Diagnostic> _warnings = [];
    private Edit[] _setting = [];

    public Page Page => page;

    public IElement Root => root;

    public List<AnimatorTarget> Animators { get; } = [];

    public Labels Labels { get; } = new(page);

    public ClipLibrary Clips { get; } = new(page);

    public IEnumerable<Diagnostic> Warnings => _warnings.Values.Distinct();

    /// <summary>The edits under which the page is measured.</summary>
    public IReadOnlyList<Edit> Setting => _setting;

    /// <summary>Sets the edits under which the page is measured from now on.</summary>
    public void Set(IEnumerable<Edit> edits) => _setting = [.. edits];

    /// <summary>Changes the document for good.</summary>
    public void Change(Action change)
    {
        page.Build(change);
        _finders.Clear();
    }

    /// <summary>Whether an element is still in the document, and has not been replaced by a task.</summary>
    public bool Holds(IElement element) => element.GetRoot() == page.Document;

    public ElementTarget TargetOf(IElement element) =>
        _targets.TryGetValue(element, out var target)
            ? target
            : _targets[element] = new ElementTarget(element, this);

    /// <summary>The elements inside another that match a jQuery selector.</summary>
    public IReadOnlyList<IElement> Find(IElement within, string selector, Datum place)
    {
        if (!_finders.TryGetValue(within, out var finder))
        {
            _finders[within] = finder = new ElementFinder(within, IsDisplayed);
        }

        return place.Blaming(() => finder.Find(selector));
    }

    /// <summary>The inline value of a CSS property, or else the computed one.</summary>
    public string StyleOf(IElement element, string property) =>
        page.InlineValue(element, property) is { Length: > 0 } inline
            ? inline
            : ComputedValue(element, property);

    public string ComputedValue(IElement element, string property)
    {
        page.Show(_setting);
        return page.ComputedValue(element, property);
    }

    public int ClientWidth(IElement element)
    {
        page.Show(_setting);
        return page.ClientSize(element).Width;
    }

    /// <summary>As <c>offsetWidth</c> and <c>offsetHeight</c> give it.</summary>
    public SizeF BorderSize(IElement element)
    {
        page.Show(_setting);
        return page.ClientSize(element)
            + new SizeF(Border("left") + Border("right"), Border("top") + Border("bottom"));

        float Border(string side) =>
            (float)JsNumber.ParseFloat(page.ComputedValue(element, $"border-{side}-width"));
    }

    /// <summary>
    /// Notes a warning, unless its place has one already, as it would for each of a selector's elements.
    /// </summary>
    public void Warn(Datum place, string message) => _warnings.TryAdd(place, place.Diagnose(message));

    public bool HasWarnedOf(Datum place) => _warnings.ContainsKey(place);

    private bool IsDisplayed(IElement element) =>
        element
            .GetInclusiveAncestors()
            .OfType<IElement>()
            .All(ancestor => ComputedValue(ancestor, "display") != "none");
}
