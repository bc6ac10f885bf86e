using System.Runtime.CompilerServices;
using AngleSharp.Dom;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Style;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>
/// The states of the displayed elements, and the walk that brings the stale ones up to date.
/// </summary>
internal sealed partial class StyledTree(
    RuleMatcher matcher,
    StyleComputer computer,
    UnsupportedFeatures unsupported,
    Budget budget
)
{
    private const StyleParts InheritedParts =
        StyleParts.Font | StyleParts.Text | StyleParts.Ink | StyleParts.List | StyleParts.Table;
    private const Stale PassedDown = Stale.DeepValues | Stale.Matches | Stale.DeepLayout;

    private readonly Dictionary<IElement, ElementState> _states = [];

    /// <summary>
    /// Kept apart from the states, since overrides outlast the times when an element is not displayed.
    /// </summary>
    private readonly ConditionalWeakTable<IElement, InlineStyle> _inlineStyles = [];

    private StyleChange _change;
    private long _textLength;
    private bool _isContentStale;
    private bool _hasGeneratedContent;

    public ElementState? Root { get; private set; }

    public bool HasMetFitAttribute { get; private set; }

    /// <summary>The elements that have a <see cref="ElementState.Container"/>.</summary>
    public HashSet<ElementState> Containers { get; } = [];

    /// <summary>Grows whenever an element's declarations are cascaded.</summary>
    public int Cascades { get; private set; }

    public ElementState? Find(IElement element) => _states.GetValueOrDefault(element);

    public InlineStyle InlineStyleOf(IElement element) =>
        _inlineStyles.GetValue(element, each => new InlineStyle(each, budget));

    /// <summary>Notes a change that the cascade cannot see, such as a new <c>src</c>.</summary>
    public void Note(ElementState state, StyleChange change)
    {
        _change = change > _change ? change : _change;
        if (change == StyleChange.Layout)
        {
            state.Node.InvalidateLayout();
        }
    }

    public StyleChange Update(IElement rootElement)
    {
        if (Root?.Element != rootElement)
        {
            _states.Clear();
            Containers.Clear();
            _textLength = 0;
            Root = new ElementState(rootElement, parent: null);
            _states[rootElement] = Root;
            Note(Root, StyleChange.Layout);
        }

        Visit(Root, Stale.None);
        if (_isContentStale && _hasGeneratedContent && new GeneratedContent().Fill(Root))
        {
            _change = StyleChange.Layout;
        }

        var change = _change;
        _change = StyleChange.None;
        _isContentStale = false;
        return change;
    }

    /// <summary>
    /// A sheet of SVG symbols is often kept in a hidden element, and what shows them needs their styles.
    /// </summary>
    private static bool NeedsChildren(ElementState state) =>
        state.Style.Box.Display != Display.None
        || state.IsSvg
        || state.Element.Descendants<IElement>().Any(inner => inner.LocalName is "symbol" or "defs");

    private void Visit(ElementState state, Stale fromParent)
    {
        var stale = state.Stale | fromParent;
        state.Stale = Stale.None;
        if (stale == Stale.None)
        {
            return;
        }

        try
        {
            budget.Check();
            Refresh(state, stale);
        }
        catch (LimitException error) when (error.Place is null)
        {
            throw error.At(Places.Of(state.Element));
        }
    }

    private void Refresh(ElementState state, Stale stale)
    {
        var rematches = (stale & Stale.Matches) != 0;
        if (rematches)
        {
            Match(state);
            _isContentStale = true;
        }

        if ((stale & Stale.DeepLayout) != 0)
        {
            Note(state, StyleChange.Layout);
        }

        var isItselfStale = stale != Stale.Inside;
        var forChildren = stale & PassedDown;
        if (isItselfStale)
        {
            forChildren |= Restyle(state, stale);
        }

        var isDisplayed = NeedsChildren(state) && state.Container?.AwaitsSize != true;
        if (isDisplayed && state.DetailsContent is { } wrapper)
        {
            forChildren |= RestyleDetailsContent(wrapper, isItselfStale);
        }

        var wasDisplayed = state.Content is not null;
        var hasNewChildren = rematches || isDisplayed != wasDisplayed;
        if (hasNewChildren)
        {
            FindChildren(state, isDisplayed);
        }

        var hasPseudos = isDisplayed && isItselfStale && RestylePseudos(state);
        foreach (var child in state.Elements)
        {
            // With "inherit", a child may follow any property of its parent.
            var followsParent = isItselfStale && child.InheritsExplicitly;
            Visit(child, followsParent ? forChildren | Stale.Values : forChildren);
        }

        if (hasNewChildren || hasPseudos)
        {
            PublishChildren(state);
        }
    }

    private void Match(ElementState state)
    {
        // Most elements have neither the attribute nor overrides, and get no inline style.
        var element = state.Element;
        if (state.Inline is null && HasInlineStyle(element))
        {
            state.Inline = InlineStyleOf(element);
        }

        HasMetFitAttribute |= element.HasAttribute(FittedStyles.Attribute);
        state.Inline?.ReadAttribute();
        matcher.Match(state);
    }

    private bool HasInlineStyle(IElement element) =>
        element.HasAttribute("style") || _inlineStyles.TryGetValue(element, out _);

    /// <summary>Computes the element's style, and tells what that means for its children.</summary>
    private Stale Restyle(ElementState state, Stale stale)
    {
        var before = state.Style;
        var formerVariables = state.Variables;
        var formerZoom = state.Zoom;
        ComputeStyle(state, stale);

        var changed = computer.Changed;
        var hasNewVariables = !ReferenceEquals(formerVariables, state.Variables);
        var hasNewDisplay = state.Style.Box.Display != before.Box.Display;
        Note(state, StyleAssembler.Compare(before, state.Style));
        if (state.IsSvg && hasNewVariables)
        {
            // What a use element shows is styled with its variables while it is painted.
            Note(state, StyleChange.Paint);
        }

        if (changed != StyleParts.None || hasNewVariables)
        {
            state.Version++;
        }

        _isContentStale |= (changed & StyleParts.Content) != 0 || hasNewDisplay;

        var hasNewZoom = state.Zoom != formerZoom;
        if (hasNewZoom)
        {
            Note(state, StyleChange.Layout);
        }

        if (ChangesQueries(state, changed) || hasNewZoom)
        {
            return Stale.DeepValues;
        }

        // Any element may use rem or rlh, which are measured on the root.
        if (state.Parent is null && (changed & (StyleParts.Font | StyleParts.Text)) != 0)
        {
            return Stale.DeepValues;
        }

        // A display decides whether the children are blockified, and "contents" hands that down from above.
        var affectsChildren =
            (changed & InheritedParts) != 0
            || hasNewVariables
            || hasNewDisplay
            || state.Style.Box.Display == Display.Contents;
        return affectsChildren ? Stale.Values : Stale.None;
    }

    /// <summary>
    /// Notes a new or a former container, and tells whether a query may now have another answer.
    /// </summary>
    private bool ChangesQueries(ElementState state, StyleParts changed)
    {
        if ((changed & StyleParts.Container) == 0)
        {
            // A query's em is the container's, and so are its inline and block axes.
            return state.Container is not null && (changed & (StyleParts.Font | StyleParts.Text)) != 0;
        }

        if (state.Owner == state && ContainerProperties.AxesOf(state.Values) != Containment.None)
        {
            state.Container ??= new SizeContainer(state);
            Containers.Add(state);
        }
        else
        {
            state.Container = null;
            Containers.Remove(state);
        }

        // Its size is measured only after a layout, and "contain" may have kept its box as it was.
        Note(state, StyleChange.Layout);
        return true;
    }

    private void ComputeStyle(ElementState state, Stale stale)
    {
        var needsNoCascade = (stale & ~Stale.Inside) == Stale.Constants && state.OverridesWin;
        if (needsNoCascade)
        {
            computer.StoreConstants(state);
        }
        else
        {
            Cascades++;
            computer.Compute(state);
            unsupported.Check(state, computer);
        }

        EffectLimits.Check(state.Style, budget.Limits);
    }

    /// <summary>Tells whether the element has, or just had, any pseudo-element.</summary>
    private bool RestylePseudos(ElementState state)
    {
        var hasAny = state.Marker is not null;
        if (state.Style.Box.Display == Display.ListItem)
        {
            state.Marker ??= new ElementState(state.Element, state, PseudoElement.Marker);
            state.Marker.Matched =
            [
                new(DefaultSheet.Marker, CascadeLayer.DefaultRank),
                .. state.MarkerMatched,
            ];
        }
        else
        {
            state.Marker = null;
        }

        ReadOnlySpan<ElementState?> pseudos =
        [
            state.Marker,
            state.FirstLine,
            state.FirstLetter,
            state.Before,
            state.After,
        ];
        foreach (var pseudo in pseudos)
        {
            if (pseudo is not null)
            {
                Restyle(pseudo, Stale.Values);
                _hasGeneratedContent |= GeneratedContent.IsShown(pseudo);
                hasAny = true;
            }
        }

        return hasAny;
    }
}
