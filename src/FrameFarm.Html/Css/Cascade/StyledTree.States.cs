using AngleSharp.Dom;

namespace FrameFarm.Html.Css.Cascade;

// Lists the states, and makes others for the occasion that are no part of the tree.
internal sealed partial class StyledTree
{
    /// <summary>The element's state, or one made for the occasion if it is not displayed.</summary>
    public ElementState StateOf(IElement element)
    {
        var hidden = new Stack<IElement>();
        ElementState? state = null;
        for (var next = element; next is not null; next = next.ParentElement)
        {
            state = Find(next);
            if (state is not null)
            {
                break;
            }

            hidden.Push(next);
        }

        // Down again from the nearest ancestor that is displayed, so that each can inherit.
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

    /// <summary>A copy with the starting style. Null if no rule of <c>@starting-style</c> matches.</summary>
    /// <remarks>See https://drafts.csswg.org/css-transitions-2/#defining-before-change-style.</remarks>
    public ElementState? Starting(ElementState state)
    {
        if (!Array.Exists(state.Matched, matched => matched.Condition?.IsStarting == true))
        {
            return null;
        }

        var starting = new ElementState(state.Element, state.Parent, state.Node.Pseudo)
        {
            Matched = state.Matched,
            Inline = state.Inline,
            IsStarting = true,
            IsChecked = true,
        };
        computer.Compute(starting);
        unsupported.Check(starting, computer);
        return starting;
    }

    /// <summary>All that is displayed and its children, even those that are not, in document order.</summary>
    public List<ElementState> Reached()
    {
        var reached = new List<ElementState>();
        AddReached(Root, reached);
        return reached;
    }

    private static void AddReached(ElementState? state, List<ElementState> reached)
    {
        if (state is null)
        {
            return;
        }

        reached.Add(state);
        if (!GeneratedContent.IsDisplayed(state))
        {
            return;
        }

        AddReached(state.Marker, reached);
        AddReached(state.FirstLine, reached);
        AddReached(state.FirstLetter, reached);
        AddReached(state.Before, reached);
        AddReached(state.DetailsContent, reached);
        foreach (var child in state.Elements)
        {
            AddReached(child, reached);
        }

        AddReached(state.After, reached);
    }
}
