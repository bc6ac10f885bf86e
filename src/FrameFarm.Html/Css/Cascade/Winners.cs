using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Registry;
using FrameFarm.Html.Css.Sheets;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>The cascade proper: which declaration of each property wins for one element at a time.</summary>
/// <remarks>
/// Declarations are taken from the weakest to the strongest, each replacing the last, in the order of
/// https://www.w3.org/TR/css-cascade-5/#cascade-sort. <see cref="RuleMatcher"/> has sorted the rules by
/// layer, specificity and order of appearance, which leaves the style attribute and importance to do here.
/// </remarks>
internal sealed class Winners
{
    private readonly Winner[] _entries = new Winner[PropertyRegistry.Longhands.Length];
    private readonly List<(Declaration Declaration, int Rank)> _important = [];
    private FlowAxes _axes;

    public Dictionary<string, Declaration> Custom { get; } = [];

    /// <summary>The longhands that have a winner, some perhaps more than once.</summary>
    public List<Longhand> Declared { get; } = [];

    public bool HasImportant => _important.Count > 0;

    public Declaration? this[Longhand longhand] => _entries[longhand.Index].Declaration;

    /// <param name="axes">Decides what logical properties stand for.</param>
    public void Find(ElementState state, FlowAxes axes)
    {
        _axes = axes;
        Array.Clear(_entries);
        Declared.Clear();
        Custom.Clear();
        _important.Clear();
        foreach (var (block, rank, _) in state.Applied)
        {
            Offer(state, block, rank);
        }

        Offer(state, state.Inline?.Block ?? DeclarationBlock.Empty, CascadeLayer.InlineRank);
        if (!HasImportant)
        {
            return;
        }

        // The sort is stable, so specificity and order still decide within a layer.
        foreach (var (declaration, rank) in _important.OrderBy(each => ImportantRank(each.Rank)))
        {
            Take(state, declaration, rank);
        }
    }

    /// <summary>
    /// Importance turns the order of layers round, but the style attribute still beats them all.
    /// </summary>
    private static int ImportantRank(int rank) => rank == CascadeLayer.InlineRank ? rank : -rank;

    /// <summary>Takes the block's normal declarations, and puts the important ones by for later.</summary>
    private void Offer(ElementState state, DeclarationBlock block, int rank)
    {
        foreach (var declaration in block.Declarations)
        {
            if (declaration.Written.IsImportant)
            {
                _important.Add((declaration, rank));
            }
            else
            {
                Take(state, declaration, rank);
            }
        }
    }

    private void Take(ElementState state, Declaration declaration, int rank)
    {
        if (declaration.Longhand?.Physical(_axes) is not { } longhand)
        {
            Custom[declaration.Written.Name] = declaration;
            return;
        }

        Declared.Add(longhand);
        _entries[longhand.Index] = new(RolledBack(state, declaration, rank, longhand));
    }

    /// <summary>The declaration itself, or what it reverts to.</summary>
    /// <remarks>
    /// Presentational hints count as the author's for <c>revert</c>, and not for <c>revert-layer</c>. See
    /// https://www.w3.org/TR/css-cascade-5/#preshint.
    /// </remarks>
    private Declaration? RolledBack(
        ElementState state,
        Declaration declaration,
        int rank,
        Longhand longhand
    ) =>
        declaration.Keyword switch
        {
            WideKeyword.Revert => WinnerBelow(state, CascadeLayer.HintRank, longhand),
            WideKeyword.RevertLayer => WinnerBelow(state, rank, longhand),
            _ => declaration,
        };

    private Declaration? WinnerBelow(ElementState state, int below, Longhand longhand)
    {
        foreach (var (block, rank, _) in Enumerable.Reverse(state.Applied))
        {
            if (rank >= below)
            {
                continue;
            }

            var earlier = block.Declarations.FindLast(each => each.Longhand?.Physical(_axes) == longhand);
            if (earlier is not null)
            {
                return RolledBack(state, earlier, rank, longhand);
            }
        }

        return null;
    }

    /// <summary>An array of structs needs no check of the element's type on each store.</summary>
    private readonly record struct Winner(Declaration? Declaration);
}
