using System.Runtime.CompilerServices;
using AngleSharp.Dom;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Style;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>
/// The states of the displayed elements, and the walk that brings the stale ones up to date.
/// </summary>
internal sealed class StyledTree(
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
            _textLength = 0;
            _states[rootElement] = Root = new ElementState(rootElement, null);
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

    /// <summary>The element's state, or one made for the occasion if it is not displayed.</summary>
    public ElementState StateOf(IElement element)
    {
        var hidden = new Stack<IElement>();
        var state = default(ElementState);
        for (var next = element; next is not null && (state = Find(next)) is null; next = next.ParentElement)
        {
            hidden.Push(next);
        }

        foreach (var next in hidden)
        {
            state = Detached(next, state);
        }

        return state!;
    }

    /// <summary>A state that is no part of the tree, and is not kept up to date.</summary>
    public ElementState Detached(IElement element, ElementState? parent)
    {
        var state = new ElementState(element, parent);
        Match(state);
        computer.Compute(state);
        return state;
    }

    /// <summary>
    /// A sheet of SVG symbols is often kept in a hidden element, and what shows them needs their styles.
    /// </summary>
    private static bool HoldsSvgDefinitions(IElement element) =>
        element.Descendants<IElement>().Any(inner => inner.LocalName is "symbol" or "defs");

    public List<ElementState> Displayed()
    {
        var displayed = new List<ElementState>();
        Add(Root);
        return displayed;

        void Add(ElementState? state)
        {
            if (
                state is { Style.Box.Display: not Display.None }
                && (state.Node.Pseudo == PseudoElement.None || GeneratedContent.IsShown(state))
            )
            {
                displayed.Add(state);
                Array.ForEach(
                    [
                        state.Marker,
                        state.FirstLine,
                        state.FirstLetter,
                        state.Before,
                        .. state.Elements,
                        state.After,
                    ],
                    Add
                );
            }
        }
    }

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

        var forChildren = (stale & PassedDown) | (stale == Stale.Inside ? Stale.None : Restyle(state, stale));
        var isDisplayed =
            state.Style.Box.Display != Display.None || state.IsSvg || HoldsSvgDefinitions(state.Element);
        var hasNewChildren = rematches || isDisplayed != state.Content is not null;
        if (hasNewChildren)
        {
            unsupported.Report(isDisplayed && rematches ? matcher.Problems : []);
            FindChildren(state, isDisplayed);
        }

        var restylesPseudos = isDisplayed && stale != Stale.Inside && RestylePseudos(state);
        foreach (var child in state.Elements)
        {
            Visit(
                child,
                forChildren | (child.InheritsExplicitly && stale != Stale.Inside ? Stale.Values : Stale.None)
            );
        }

        if (hasNewChildren || restylesPseudos)
        {
            PublishChildren(state);
        }
    }

    private void Match(ElementState state)
    {
        state.Inline ??=
            state.Element.HasAttribute("style") || _inlineStyles.TryGetValue(state.Element, out _)
                ? InlineStyleOf(state.Element)
                : null;
        state.Inline?.ReadAttribute();
        matcher.Match(state);
    }

    /// <summary>Computes the element's style, and tells what that means for its children.</summary>
    private Stale Restyle(ElementState state, Stale stale)
    {
        var before = state.Style;
        var variables = state.Variables;
        if ((stale & ~Stale.Inside) == Stale.Constants && state.OverridesWin)
        {
            computer.StoreConstants(state);
        }
        else
        {
            computer.Compute(state);
            unsupported.Check(state, computer);
        }

        EffectLimits.Check(state.Style, budget.Limits);
        Note(state, StyleAssembler.Compare(before, state.Style));
        Note(
            state,
            state.IsSvg && !ReferenceEquals(variables, state.Variables) ? StyleChange.Paint : StyleChange.None
        );
        state.Version +=
            computer.Changed != StyleParts.None || !ReferenceEquals(variables, state.Variables) ? 1 : 0;
        var display = state.Style.Box.Display;
        _isContentStale |= (computer.Changed & StyleParts.Content) != 0 || display != before.Box.Display;
        if (state.Parent is null && (computer.Changed & (StyleParts.Font | StyleParts.Text)) != 0)
        {
            return Stale.DeepValues;
        }

        var affectsChildren =
            (computer.Changed & InheritedParts) != 0
            || !ReferenceEquals(variables, state.Variables)
            || display != before.Box.Display
            || display == Display.Contents;
        return affectsChildren ? Stale.Values : Stale.None;
    }

    /// <summary>Tells whether the element has, or just had, any pseudo-element.</summary>
    private bool RestylePseudos(ElementState state)
    {
        var hasAny = state.Marker is not null;
        state.Marker =
            state.Style.Box.Display == Display.ListItem
                ? state.Marker ?? new(state.Element, state, PseudoElement.Marker)
                : null;
        state.Marker?.Matched = [new(DefaultSheet.Marker, CascadeLayer.DefaultRank), .. state.MarkerMatched];
        foreach (
            var pseudo in (ReadOnlySpan<ElementState?>)
                [state.Marker, state.FirstLine, state.FirstLetter, state.Before, state.After]
        )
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

    private void FindChildren(ElementState state, bool isDisplayed)
    {
        var formerElements = state.Elements;
        var formerContent = state.Content;
        var textLength = 0;
        state.Elements = [];
        state.Content = isDisplayed ? [] : null;
        var showsText =
            state.Element.LocalName == "details"
                ? state.Element.HasAttribute("open")
                : state.Element.LocalName is not ("select" or "progress" or "meter");
        foreach (var node in isDisplayed ? state.Element.ChildNodes : Enumerable.Empty<INode>())
        {
            if (node is IElement element)
            {
                budget.Limits.CheckSoFar(Limit.ElementDepth, state.Depth + 1);
                var child =
                    Find(element) is { } known && known.Parent == state
                        ? known
                        : _states[element] = new ElementState(element, state);
                state.Elements.Add(child);
                state.Content!.Add(child.Node);
            }
            else if (node is IText { Data: { Length: > 0 } text } && showsText)
            {
                textLength += state.Element.LocalName is "style" or "script" ? 0 : text.Length;
                var former = formerContent?.ElementAtOrDefault(state.Content!.Count) as StyledText;
                state.Content!.Add(
                    former?.Text == text ? former : new StyledText(text) { Parent = state.Node }
                );
            }
        }

        foreach (
            var former in formerElements.Where(former =>
                state.Elements.Count == 0 || former.Element.Parent != state.Element
            )
        )
        {
            Forget(former);
        }

        SetTextLength(state, textLength);
        budget.Limits.CheckSoFar(Limit.Elements, _states.Count);
        budget.Limits.CheckSoFar(Limit.TextLength, _textLength);
    }

    private void SetTextLength(ElementState state, int length)
    {
        _textLength += length - state.TextLength;
        state.TextLength = length;
    }

    private void Forget(ElementState state)
    {
        SetTextLength(state, 0);
        if (Find(state.Element) == state)
        {
            _states.Remove(state.Element);
        }

        state.Elements.ForEach(Forget);
    }

    private List<StyledNode> WithFirstLetter(ElementState state)
    {
        if (state.FirstLetter is not { } letter || !GeneratedContent.IsShown(letter))
        {
            return state.Content!;
        }

        var version = letter.Node.LayoutVersion;
        var split =
            state.Before is { } before && GeneratedContent.IsShown(before)
                ? null
                : FirstLetters.Split(state.Content!, letter.Node);
        Note(state, version == letter.Node.LayoutVersion ? StyleChange.None : StyleChange.Layout);
        if (split is null)
        {
            unsupported.Warn(
                state,
                "::first-letter only styles a letter that is directly in its element. "
                    + "Put a span round this one instead."
            );
        }

        return split ?? state.Content!;
    }

    private void PublishChildren(ElementState state)
    {
        List<StyledNode> children = state.Content is null
            ? []
            :
            [
                .. Shown(state.Marker),
                .. Shown(state.FirstLine),
                .. Shown(state.Before),
                .. WithFirstLetter(state),
                .. Shown(state.After),
            ];
        if (!children.SequenceEqual(state.Node.Children))
        {
            state.Node.Children.Clear();
            state.Node.Children.AddRange(children);
            Note(state, StyleChange.Layout);
            _isContentStale = true;
        }

        static StyledNode[] Shown(ElementState? pseudo) =>
            pseudo is not null && GeneratedContent.IsShown(pseudo) ? [pseudo.Node] : [];
    }
}
