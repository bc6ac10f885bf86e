using FrameFarm.Html.Documents;
using FrameFarm.Html.Style;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>What one layout says of a page's query containers.</summary>
/// <param name="Sizes">The content box of each whose size is contained, as the screen has it.</param>
/// <param name="MayFeedBack">
/// The height of some container's content may decide a container's width, as it can beside floats.
/// </param>
internal sealed record ContainerLayout(Dictionary<StyledElement, SKSize> Sizes, bool MayFeedBack);

/// <summary>
/// Takes turns at layout and styling until every container has the size that its content was styled for.
/// </summary>
/// <remarks>
/// Containment keeps a container's size from depending on its content, so each turn settles one more level
/// of nesting, and there is only one end to come to. The last frame's sizes are therefore a safe start. Where
/// a size may feed back there can be several ends, and the turns start from nothing.
/// </remarks>
internal sealed class ContainerSettler(StyledTree tree, Warnings warnings, Budget budget)
{
    /// <summary>The turns that are allowed for feedback, besides one for each level of the tree.</summary>
    private const int SpareTurns = 8;

    private bool _mayFeedBack;
    private int _settledAt;
    private bool _isHeld;
    private bool _wasHeld;

    /// <summary>Lays the page out. Without it, as in an SVG file, no container has a size.</summary>
    public Func<StyledElement, ContainerLayout>? LayOut { get; set; }

    /// <summary>Grows whenever a container gets another size.</summary>
    public int Resizes { get; private set; }

    /// <summary>
    /// While the work is done, containers keep the sizes that they have, whatever the styles say.
    /// </summary>
    public void Hold(Action work)
    {
        _isHeld = true;
        try
        {
            work();
        }
        finally
        {
            (_isHeld, _wasHeld) = (false, true);
        }
    }

    /// <param name="change">What restyling has just changed.</param>
    /// <returns>The most that has changed, that included.</returns>
    public StyleChange Settle(StyleChange change)
    {
        if (tree.Containers.Count == 0)
        {
            return change;
        }

        // A new style that changes nothing at this end may still lead to another.
        var mayResize = change == StyleChange.Layout || (_mayFeedBack && tree.Cascades != _settledAt);
        mayResize = !_isHeld && (mayResize || _wasHeld);
        if (!mayResize && !tree.Containers.Any(state => state.Container!.AwaitsSize))
        {
            return change;
        }

        _wasHeld = false;
        var unsettled = _mayFeedBack && !_isHeld ? null : TakeTurns();
        if (!_isHeld && (_mayFeedBack || unsettled is not null))
        {
            StartFromNothing();
            unsettled = TakeTurns();
        }

        if (unsettled is not null)
        {
            warnings.Warn(
                Places.Of(unsettled.Element),
                "This container's size and the styles inside it keep changing each other. Give it a width."
            );
        }

        _settledAt = tree.Cascades;
        return StyleChange.Layout;
    }

    private void StartFromNothing()
    {
        foreach (var state in tree.Containers)
        {
            state.Container!.Resize(SKSize.Empty);
        }

        tree.Update(tree.Root!.Element);
    }

    /// <summary>Gives a container that has not come to rest, if there is one.</summary>
    private ElementState? TakeTurns()
    {
        for (var turn = 0; ; turn++)
        {
            budget.Check();
            if (Measure() is not { } resized || tree.Update(tree.Root!.Element) != StyleChange.Layout)
            {
                return null;
            }

            if (turn > resized.Depth + SpareTurns)
            {
                return resized;
            }
        }
    }

    /// <summary>Gives the deepest of the containers whose size is new.</summary>
    private ElementState? Measure()
    {
        var layout = LayOut?.Invoke(tree.Root!.Node);
        _mayFeedBack = layout?.MayFeedBack == true;
        ElementState? deepest = null;
        foreach (var state in tree.Containers.Where(state => !_isHeld || state.Container!.AwaitsSize))
        {
            SKSize? size = layout?.Sizes.TryGetValue(state.Node, out var found) == true ? found : null;
            if (state.Container!.Resize(size) && state.Depth > (deepest?.Depth ?? 0))
            {
                deepest = state;
            }
        }

        Resizes += deepest is null ? 0 : 1;
        return deepest;
    }
}
