using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>Finds the declarations that apply to an element and to its pseudo-elements.</summary>
internal sealed class RuleMatcher(DocumentSheets sheets)
{
    private const string WithoutGeneratedContent = "img canvas video audio iframe embed object input select textarea br wbr";

    private readonly List<RuleEntry> _entries = [];

    /// <summary>The last element's rules for pseudo-elements that are not drawn.</summary>
    public IEnumerable<Problem> Problems => _entries
        .Where(entry => entry.Selector.Pseudo is not (null or "before" or "after" or "marker" or "first-line"))
        .Select(entry => new Problem(entry.Rule.Place, $"::{entry.Selector.Pseudo} is not supported, so its rule is ignored."));

    public void Match(ElementState state)
    {
        _entries.Clear();
        DefaultSheet.Rules.Collect(state.Element, _entries);
        var defaults = _entries.Count(entry => entry.Selector.Pseudo is null);
        sheets.Rules.Collect(state.Element, _entries);
        _entries.Sort(Compare);

        var own = BlocksFor(null);
        own.Insert(defaults, new(PresentationHints.Of(state.Element), CascadeLayer.HintRank));
        state.Matched = [.. own];
        state.MarkerMatched = [.. BlocksFor("marker")];
        state.Before = Generated(state, state.Before, PseudoElement.Before, BlocksFor("before"));
        state.After = Generated(state, state.After, PseudoElement.After, BlocksFor("after"));
        state.FirstLine = Generated(state, state.FirstLine, PseudoElement.FirstLine, BlocksFor("first-line"));
    }

    private static ElementState? Generated(ElementState owner, ElementState? former, PseudoElement kind, List<MatchedBlock> blocks)
    {
        if (blocks.Count == 0 || owner.IsSvg || NamePatterns.Match(WithoutGeneratedContent, owner.Element.LocalName))
        {
            return null;
        }

        var pseudo = former ?? new ElementState(owner.Element, owner, kind);
        pseudo.Matched = [.. blocks];
        return pseudo;
    }

    private static int Compare(RuleEntry a, RuleEntry b) =>
        a.Rule.Layer.Rank != b.Rule.Layer.Rank ? a.Rule.Layer.Rank - b.Rule.Layer.Rank
        : a.Selector.Specificity != b.Selector.Specificity ? a.Selector.Specificity - b.Selector.Specificity
        : a.Order - b.Order;

    private List<MatchedBlock> BlocksFor(string? pseudo) =>
        _entries.FindAll(entry => entry.Selector.Pseudo == pseudo).ConvertAll(entry => new MatchedBlock(entry.Rule.Block, entry.Rule.Layer.Rank));
}
