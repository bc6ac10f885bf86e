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

    public DeclarationBlock Block => field ??= DeclarationBlock.Of(declarations, Place.Source, budget);
}

/// <summary>One selector of a rule.</summary>
/// <param name="Order">Its place among all the selectors of its origin.</param>
internal sealed record RuleEntry(Selector Selector, StyleRule Rule, int Order);
