using System.Runtime.CompilerServices;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>
/// Styles what an SVG <c>use</c> element shows, which sees that element's custom properties and not its own
/// parent's.
/// </summary>
internal sealed class StyledCopies(StyledTree tree)
{
    private readonly ConditionalWeakTable<StyledElement, ElementState> _states = [];

    /// <summary>
    /// Null where the two have the same custom properties, so that the target's own style will do.
    /// </summary>
    public StyledElement? Of(StyledElement target, StyledElement use)
    {
        // The use element may itself be inside a copy.
        var host = _states.TryGetValue(use, out var copied) ? copied : tree.Find(use.Element);
        var ownParent = tree.Find(target.Element)?.Parent;
        return ReferenceEquals(host?.Variables, ownParent?.Variables) ? null : Copy(target, host);
    }

    private StyledElement Copy(StyledElement original, ElementState? parent)
    {
        var state = tree.Detached(original.Element, parent);
        _states.Add(state.Node, state);
        state.Node.Children.AddRange(
            original.Children.Select(child => child is StyledElement element ? Copy(element, state) : child)
        );
        return state.Node;
    }
}
