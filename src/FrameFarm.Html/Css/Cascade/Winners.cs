using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Sheets;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>The cascade proper: which declaration of each property wins for one element at a time.</summary>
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
        foreach (var (block, rank) in state.Matched)
        {
            Offer(state, block, rank);
        }

        Offer(state, state.Inline?.Block ?? DeclarationBlock.Empty, CascadeLayer.InlineRank);
        if (!HasImportant)
        {
            return;
        }

        // Importance turns the order of layers round, but the style attribute still beats them all.
        foreach (
            var (declaration, rank) in _important.OrderBy(each =>
                each.Rank == CascadeLayer.InlineRank ? each.Rank : -each.Rank
            )
        )
        {
            Take(state, declaration, rank);
        }
    }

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
        foreach (
            var (block, earlierRank) in Enumerable
                .Reverse(state.Matched)
                .Where(matched => matched.Rank < below)
        )
        {
            if (
                block.Declarations.FindLast(each => each.Longhand?.Physical(_axes) == longhand) is { } earlier
            )
            {
                return RolledBack(state, earlier, earlierRank, longhand);
            }
        }

        return null;
    }

    private readonly record struct Winner(Declaration? Declaration);
}
