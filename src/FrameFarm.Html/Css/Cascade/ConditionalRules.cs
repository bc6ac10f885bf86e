using FrameFarm.Html.Css.Animations;
using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Values;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>
/// Tells which of an element's rules apply, of those that are inside <c>@container</c> or
/// <c>@starting-style</c>.
/// </summary>
internal sealed class ConditionalRules(Surroundings page, VariableResolver variables, Budget budget)
{
    /// <summary>Grows whenever an element gains or loses a rule by its condition.</summary>
    public int Changes { get; private set; }

    /// <summary>
    /// Whether any element has had a rule that asks for a size, and that could show another image or font.
    /// </summary>
    public bool CanBringFiles { get; private set; }

    /// <summary>
    /// Whether any element has had such a rule that could start an animation or a transition.
    /// </summary>
    public bool CanStartMotion { get; private set; }

    /// <summary>Sets <see cref="ElementState.Applied"/>.</summary>
    public void Choose(ElementState state)
    {
        if (!HasConditions(state.Matched))
        {
            state.Applied = state.Matched;
            return;
        }

        var applied = Array.FindAll(state.Matched, matched => Applies(matched, state));
        Changes += applied.SequenceEqual(state.Applied) ? 0 : 1;
        state.Applied = applied;
    }

    /// <summary>The rule shows something or animates it, or else the element has a transition.</summary>
    private static bool MayStartMotion(DeclarationBlock block, ElementState state) =>
        block.Declarations.Exists(each =>
            each.Longhand == BoxProperties.Display || each.Longhand?.Group == AnimationProperties.Group
        )
        || state
            .Matched.Select(matched => matched.Block)
            .Append(state.Inline?.Block ?? DeclarationBlock.Empty)
            .SelectMany(each => each.Declarations)
            .Any(each => each.Longhand == AnimationProperties.TransitionDuration);

    private static bool HasConditions(MatchedBlock[] blocks)
    {
        foreach (var block in blocks)
        {
            if (block.Condition is not null)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The nearest ancestor that has the name and the sizes. Any element can be asked for its style. A
    /// pseudo-element's parent is its own element, which so can be its container.
    /// </summary>
    private static ElementState? ContainerFor(ContainerQuery query, ElementState state)
    {
        for (var above = state.Parent; above is not null; above = above.Parent)
        {
            var hasAxes = (query.Axes & ~(above.Container?.Axes ?? QueriedAxes.None)) == QueriedAxes.None;
            if (hasAxes && (query.Name is null || ContainerProperties.HasName(above.Values, query.Name)))
            {
                return above;
            }
        }

        return null;
    }

    private bool Applies(MatchedBlock matched, ElementState state)
    {
        if (matched.Condition is not { } condition)
        {
            return true;
        }

        if (condition.IsStarting && !state.IsStarting)
        {
            return false;
        }

        if (condition.AsksForSize)
        {
            state.Owner.ReadsContainers = true;
            CanBringFiles =
                CanBringFiles || matched.Block.Declarations.Exists(each => Effect.BringsFiles(each.Longhand));
            CanStartMotion = CanStartMotion || MayStartMotion(matched.Block, state);
        }

        return condition.Containers.TrueForAll(queries =>
            Array.Exists(queries, query => Holds(query, state))
        );
    }

    private bool Holds(ContainerQuery query, ElementState state)
    {
        budget.Check();
        if (ContainerFor(query, state) is not { } container)
        {
            return false;
        }

        var context = new ValueContext(SurroundingsOf(container, state), budget);
        var sizes = new SizeFeatures(container.Container, context);
        var styles = new StyleFeatures(container, variables, context);
        return query.Condition.IsEmpty
            || Conditions.Evaluate(query.Condition, feature =>
                feature.Name == "style" ? styles.Test(feature) : sizes.Feature(feature)
            ) == true;
    }

    /// <summary>A query's relative units are those of the container that it asks.</summary>
    private Surroundings SurroundingsOf(ElementState container, ElementState asker) =>
        new()
        {
            Viewport = page.Viewport,
            Fonts = page.Fonts,
            Root = container.Root.Style,
            RootZoom = container.Root.Zoom,
            Zoom = container.Zoom,
            Font = container.Style.Font,
            LineHeight = container.Style.Text.LineHeight,
            IsVertical = container.Container?.IsVertical == true,
            ContainerSize = axis =>
            {
                asker.Owner.ReadsContainers = true;
                return SizeContainer.SizeAround(container, axis);
            },
        };
}
