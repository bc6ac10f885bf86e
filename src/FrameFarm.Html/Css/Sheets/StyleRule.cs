using FrameFarm.Html.Css.Selectors;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Sheets;

/// <summary>A rule's declarations, which are not looked into until it matches an element.</summary>
internal sealed class StyleRule(
    List<Statement> declarations,
    SourcePlace place,
    CascadeLayer layer,
    Budget budget
)
{
    public SourcePlace Place { get; } = place;

    public CascadeLayer Layer { get; } = layer;

    /// <summary>Null if the rule applies wherever its selectors match.</summary>
    public RuleCondition? Condition { get; init; }

    public StyleScope? Scope { get; init; }

    public DeclarationBlock Block => field ??= DeclarationBlock.Of(declarations, Place.Source, budget);
}

/// <summary>One selector of a rule.</summary>
/// <param name="Order">Its place among all the selectors of its origin.</param>
internal sealed record RuleEntry(Selector Selector, StyleRule Rule, int Order)
{
    /// <summary>More than there can be layers in one tree's sheets.</summary>
    private const int RanksInContext = 1 << 22;

    /// <summary>
    /// Of rules from different trees, the one from further out has the higher number:
    /// https://www.w3.org/TR/css-cascade-5/#cascade-context
    /// </summary>
    public byte Context { get; init; }

    /// <summary>For a rule in <c>@scope</c>, how far up its root is. The nearer wins.</summary>
    public int Proximity { get; init; } = int.MaxValue;

    /// <summary>Context ranks above layers, and importance turns both round.</summary>
    public int Rank => (Context * RanksInContext) + Rule.Layer.Rank;
}
