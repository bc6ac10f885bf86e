using FrameFarm.Html.Css.Controls;
using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Style;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>Finds the declarations that apply to an element and to its pseudo-elements.</summary>
internal sealed class RuleMatcher(DocumentSheets sheets, Budget budget)
{
    private const string WithoutGeneratedContent =
        "img canvas video audio iframe embed object input select textarea progress meter br wbr";

    private readonly List<RuleEntry> _entries = [];

    /// <summary>The last element's rules for pseudo-elements that are not drawn.</summary>
    public IEnumerable<CssProblem> Problems =>
        _entries
            .Where(entry => entry.Selector.Pseudo is "details-content")
            .Select(entry => new CssProblem(
                entry.Rule.Place,
                $"::{entry.Selector.Pseudo} is not supported, so its rule is ignored."
            ));

    public void Match(ElementState state)
    {
        _entries.Clear();
        DefaultSheet.Rules.Collect(state.Element, _entries, budget);
        var defaults = _entries.Count(entry => entry.Selector.Pseudo is null);
        sheets.Rules.Collect(state.Element, _entries, budget);
        _entries.Sort(Compare);

        var own = BlocksFor(null);
        own.Insert(defaults, new(PresentationHints.Of(state.Element, budget), CascadeLayer.HintRank));
        state.MarkerMatched = [.. BlocksFor("marker")];
        var hasParts = !state.IsSvg && !NamePatterns.Match(WithoutGeneratedContent, state.Element.LocalName);
        var (before, after) = hasParts ? (BlocksFor("before"), BlocksFor("after")) : ([], []);
        if (ControlLook.IsControl(state.Element))
        {
            var look = LookOf(state, own);
            own.Insert(defaults, Default(state, look.Host));
            before = Part(state, look.Before, look.Selectors.Before);
            after = Part(state, look.After, look.Selectors.After);
        }

        state.Matched = [.. own];
        state.Before = Generated(state, state.Before, PseudoElement.Before, before);
        state.After = Generated(state, state.After, PseudoElement.After, after);
        state.FirstLine = Generated(
            state,
            state.FirstLine,
            PseudoElement.FirstLine,
            hasParts ? BlocksFor("first-line") : []
        );
        state.FirstLetter = Generated(
            state,
            state.FirstLetter,
            PseudoElement.FirstLetter,
            hasParts ? BlocksFor("first-letter") : []
        );
    }

    private static ElementState? Generated(
        ElementState owner,
        ElementState? former,
        PseudoElement kind,
        List<MatchedBlock> blocks
    )
    {
        var pseudo = blocks.Count == 0 ? null : former ?? new ElementState(owner.Element, owner, kind);
        pseudo?.Matched = [.. blocks];
        return pseudo;
    }

    private static ControlLook LookOf(ElementState state, List<MatchedBlock> matched)
    {
        var authored = matched
            .Where(each => each.Rank > CascadeLayer.HintRank)
            .Select(each => each.Block)
            .Append(state.Inline?.Written ?? DeclarationBlock.Empty)
            .SelectMany(block => block.Declarations)
            .ToList();
        return ControlLook.Of(
            state.Element,
            hasAppearance: authored.FindLast(each => each.Longhand == ContentProperties.Appearance)
                is not ({ Value: "none" } or { Keyword: not WideKeyword.None }),
            isRestyled: authored.Exists(each =>
                NamePatterns.Match("border-* background-*", each.Longhand?.Name)
            )
        );
    }

    private MatchedBlock Default(ElementState state, string css) =>
        new(
            DeclarationBlock.Of(
                BlockParser.ReadContents(CssTokenizer.Read(css, budget)),
                SourceText.Of(state.Element),
                budget
            ),
            CascadeLayer.DefaultRank
        );

    private List<MatchedBlock> Part(ElementState state, string css, string pseudo) =>
        css.Length == 0 ? BlocksFor(pseudo) : [Default(state, css), .. BlocksFor(pseudo)];

    private static int Compare(RuleEntry a, RuleEntry b) =>
        a.Rule.Layer.Rank != b.Rule.Layer.Rank ? a.Rule.Layer.Rank - b.Rule.Layer.Rank
        : a.Selector.Specificity != b.Selector.Specificity ? a.Selector.Specificity - b.Selector.Specificity
        : a.Order - b.Order;

    private List<MatchedBlock> BlocksFor(string? pseudo)
    {
        var blocks = new List<MatchedBlock>();
        foreach (var entry in _entries)
        {
            if (entry.Selector.Pseudo == pseudo)
            {
                blocks.Add(new(entry.Rule.Block, entry.Rule.Layer.Rank));
            }
        }

        return blocks;
    }
}
