using AngleSharp.Dom;
using FrameFarm.Html.Css.Animations;
using FrameFarm.Html.Css.Registry;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>Keeps the styled tree true to a document, restyling only what it is told has changed.</summary>
internal sealed class StyleEngine
{
    private readonly IDocument _document;
    private readonly FontLibrary _fonts;
    private readonly DocumentSheets _sheets;
    private readonly VariableResolver _variables;
    private readonly StyledTree _tree;
    private readonly Constants _constants;
    private List<FontFaceRule> _faces = [];
    private bool _areSheetsStale = true;
    private StyleChange _unreported;

    public StyleEngine(
        IDocument document,
        PageSource source,
        Resources resources,
        FontLibrary fonts,
        Warnings warnings,
        Budget budget
    )
    {
        Budget = budget;
        _constants = new Constants(budget);
        _document = document;
        _fonts = fonts;
        _sheets = new DocumentSheets(document, source, resources, warnings, budget);

        var surroundings = new Surroundings { Viewport = new(source.Width, source.Height), Fonts = fonts };
        _variables = new VariableResolver(_sheets, surroundings, budget);
        var matcher = new RuleMatcher(_sheets, budget);
        var computer = new StyleComputer(surroundings, _variables, budget);
        var unsupported = new UnsupportedFeatures(_sheets, warnings);
        _tree = new StyledTree(matcher, computer, unsupported, budget);
        Containers = new ContainerSettler(_tree, warnings, budget);
        Conditions = computer.Conditions;
        Copies = new StyledCopies(_tree);
        Fitted = new FittedStyles(_tree, computer, budget);
    }

    public Budget Budget { get; }

    public ContainerSettler Containers { get; }

    public ConditionalRules Conditions { get; }

    public StyledCopies Copies { get; }

    public FittedStyles Fitted { get; }

    /// <summary>The <c>html</c> element, as of the last <see cref="Update"/>.</summary>
    public StyledElement Root =>
        _tree.Root?.Node ?? throw new InvalidOperationException("The styles have not been updated yet.");

    /// <summary>The <c>@keyframes</c> rules by name, as of the last <see cref="Update"/>.</summary>
    public IReadOnlyDictionary<string, List<Keyframe>> Keyframes => _sheets.Rules.Keyframes;

    /// <summary>
    /// Lays declarations, later ones winning, over the element's style attribute, in place of those laid
    /// before. An empty value takes its property out of the attribute.
    /// </summary>
    public void SetOverrides(IElement element, ReadOnlySpan<(string Property, string Value)> declarations)
    {
        var (state, inline) = InlineOf(element);
        var keepsShape = inline.SetOverrides(declarations, _constants);
        state?.MarkStale(keepsShape ? Stale.Constants : Stale.Values);
    }

    /// <summary>
    /// Blends samples into the values of an element and its pseudo-elements, in place of those blended
    /// before.
    /// </summary>
    public void SetSamples(IElement element, EffectSample[] samples)
    {
        var (state, inline) = InlineOf(element);
        inline.Samples = samples;
        state?.MarkStale(Stale.Values);
    }

    /// <inheritdoc cref="InlineStyle.IsScripted"/>
    public void NoteScriptedStyle(IElement element) => InlineOf(element).Inline.IsScripted = true;

    public void AttributeChanged(IElement element, string name)
    {
        _areSheetsStale |= DocumentSheets.IsSheetElement(element);
        var isSelectedBy = _sheets.Rules.Reach.Attributes.Contains(name);

        // Any other attribute may be one that layout reads for itself, such as src or colspan.
        var isOnlyForStyle = name is "class" or "id" or "style" || PresentationHints.IsInnerSvg(element);
        Rematch(element, isSelectedBy, isOnlyForStyle ? StyleChange.Paint : StyleChange.Layout);
    }

    public void ChildrenChanged(IElement element)
    {
        _areSheetsStale = _areSheetsStale || _sheets.MayBeChangedInside(element);
        Rematch(element, mayReachOthers: true, StyleChange.Layout);
    }

    public void ShadowAttached(IElement host)
    {
        _sheets.HasShadowTrees = true;
        ChildrenChanged(host);
    }

    /// <summary>Anything in the document may have changed.</summary>
    public void DocumentChanged()
    {
        _areSheetsStale = true;
        _tree.Root?.MarkStale(Stale.Matches | Stale.DeepLayout);
    }

    /// <summary>
    /// Restyles, and calls <see cref="StyledElement.InvalidateLayout"/> on each element that needs it.
    /// </summary>
    public StyleChange Update()
    {
        Restyle();
        var change = _unreported;
        _unreported = StyleChange.None;
        return change;
    }

    /// <summary>Restyles, and leaves it to the next <see cref="Update"/> to tell what has changed.</summary>
    public void Restyle()
    {
        RefreshSheets();
        var change = Containers.Settle(_tree.Update(_document.FirstElementChild!));
        _unreported = change > _unreported ? change : _unreported;
    }

    /// <summary>Null for an element that is not in the styled tree, as inside <c>display: none</c>.</summary>
    public StyledElement? Find(IElement element) => _tree.Find(element)?.Node;

    /// <summary>As <c>element.style[property]</c> gives it, overrides aside: empty if not set.</summary>
    public string InlineValue(IElement element, string property)
    {
        var inline = _tree.InlineStyleOf(element);
        inline.ReadAttribute();
        return StyleText.Inline(inline.Written, property);
    }

    /// <summary>
    /// As <c>getComputedStyle</c> gives it for an element that has no box: empty for a property that is not
    /// supported.
    /// </summary>
    public string ComputedValue(IElement element, string property)
    {
        Restyle();
        if (BlockParser.IsCustom(property))
        {
            return _variables.Find(_tree.StateOf(element), property)?.ToCss() ?? "";
        }

        var known = PropertyRegistry.Find(property.ToLowerInvariant());
        return known is null ? "" : StyleText.Computed(_tree.StateOf(element), known, Budget);
    }

    /// <summary>Whether any sheet or style attribute might start an animation or a transition.</summary>
    public bool MayMove()
    {
        RefreshSheets();
        return _sheets.Rules.HasTransitions || Keyframes.Count > 0 || _document.All.Any(HasInlineTransition);
    }

    /// <inheritdoc cref="StyledTree.Reached"/>
    public List<ElementState> Reached()
    {
        Restyle();
        return _tree.Reached();
    }

    public ValueSnapshot Snapshot(ElementState state) =>
        new(state, _sheets.Rules.Registered.Keys, _variables, Budget);

    /// <summary>
    /// What <c>@starting-style</c> makes of an element that appears. Null if no such rule matches.
    /// </summary>
    public ValueSnapshot? StartingSnapshot(ElementState state) =>
        _tree.Starting(state) is { } starting ? Snapshot(starting) : null;

    private static bool HasInlineTransition(IElement element) =>
        element.GetAttribute("style")?.Contains("transition", StringComparison.OrdinalIgnoreCase) == true;

    private static IElement? HostAround(IElement element) =>
        FlatTree.ShadowTreeOf(element)?.Host
        ?? (element.ParentElement?.ShadowRoot is null ? null : element.ParentElement);

    private (ElementState? State, InlineStyle Inline) InlineOf(IElement element)
    {
        var state = _tree.Find(element);
        var inline = state?.Inline ?? _tree.InlineStyleOf(element);
        state?.Inline = inline;
        return (state, inline);
    }

    private void RefreshSheets()
    {
        if (_areSheetsStale && _sheets.Refresh())
        {
            _tree.Root?.MarkStale(Stale.Matches | Stale.DeepLayout);
            if (!_faces.SequenceEqual(_sheets.Rules.FontFaces))
            {
                _faces = _sheets.Rules.FontFaces;
                _fonts.SetFaces(_faces);
            }
        }

        _areSheetsStale = false;
    }

    /// <param name="mayReachOthers">
    /// Selectors may carry the change beyond the element and what is inside it.
    /// </param>
    private void Rematch(IElement element, bool mayReachOthers, StyleChange change)
    {
        var reach = _sheets.Rules.Reach;
        if (_tree.Find(element) is { } state)
        {
            _tree.Note(state, change);
            var reachesSiblings = mayReachOthers && reach.Siblings;
            var outermost = reachesSiblings ? state.Parent ?? state : state;
            outermost.MarkStale(Stale.Matches);
        }

        // A change to a slot, to what it shows or to a tree's sheet may show anywhere inside the host.
        var mayReachHost = change == StyleChange.Layout || (mayReachOthers && reach.Siblings);
        var host = _sheets.HasShadowTrees && mayReachHost ? HostAround(element) : null;
        if (host is not null && _tree.Find(host) is { } ofHost)
        {
            _tree.Note(ofHost, change);
            ofHost.MarkStale(Stale.Matches);
        }

        // These take their direction or their text from what is inside them.
        var readers = element
            .Ancestors<IElement>()
            .Where(each => each.LocalName == "select" || PresentationHints.FollowsItsText(each));
        foreach (var ancestor in readers)
        {
            _tree.Find(ancestor)?.MarkStale(Stale.Matches);
        }

        if (mayReachOthers && reach.Everywhere)
        {
            _tree.Root?.MarkStale(Stale.Matches);
        }
    }
}
