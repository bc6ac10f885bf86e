using FrameFarm.Html.Css.Controls;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Style;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>Finds the declarations that apply to an element and to its pseudo-elements.</summary>
internal sealed class RuleMatcher(DocumentSheets sheets, Budget budget)
{
    /// <summary>Replaced elements, controls and breaks, which have no room for pseudo-elements.</summary>
    private const string WithoutGeneratedContent =
        "img canvas video audio iframe embed object input select textarea progress meter br wbr";

    private readonly List<RuleEntry> _entries = [];
    private readonly ShadowRules _shadowRules = new(sheets, budget);

    /// <inheritdoc cref="DocumentSheets.HasShadowTrees"/>
    public bool HasShadowTrees => sheets.HasShadowTrees;

    /// <remarks>See https://www.w3.org/TR/css-cascade-5/#filtering.</remarks>
    public void Match(ElementState state)
    {
        var element = state.Element;
        _entries.Clear();
        DefaultSheet.Rules.Collect(element, _entries, budget);
        var defaultCount = _entries.Count(entry => entry.Selector.Pseudo is null);
        if (sheets.HasShadowTrees)
        {
            _shadowRules.Collect(element, _entries);
        }
        else
        {
            sheets.Rules.Collect(element, _entries, budget);
        }

        _entries.Sort(CompareStrength);

        // Presentational hints come between the browser's rules and the author's.
        var own = BlocksFor(pseudo: null);
        own.Insert(
            defaultCount,
            new MatchedBlock(PresentationHints.Of(element, budget), CascadeLayer.HintRank)
        );

        var hasPseudos = !state.IsSvg && !NamePatterns.Match(WithoutGeneratedContent, element.LocalName);
        var before = hasPseudos ? BlocksFor("before") : [];
        var after = hasPseudos ? BlocksFor("after") : [];
        var firstLine = hasPseudos ? BlocksFor("first-line") : [];
        var firstLetter = hasPseudos ? BlocksFor("first-letter") : [];

        // A control's parts, such as a slider's track and thumb, are drawn as its ::before and ::after.
        if (ControlLook.IsControl(element))
        {
            var look = LookOf(state, own);
            state.Node.HasWrapper = look.HasWrapper;
            own.Insert(defaultCount, Default(state, look.Host));
            before = Part(state, look.Before, look.Selectors.Before);
            after = Part(state, look.After, look.Selectors.After);
        }

        state.Matched = [.. own];
        state.MarkerMatched = [.. BlocksFor("marker")];
        state.Before = Generated(state, state.Before, PseudoElement.Before, before);
        state.After = Generated(state, state.After, PseudoElement.After, after);
        state.FirstLine = Generated(state, state.FirstLine, PseudoElement.FirstLine, firstLine);
        state.FirstLetter = Generated(state, state.FirstLetter, PseudoElement.FirstLetter, firstLetter);
        if (element.LocalName == "details")
        {
            var rules = BlocksFor("details-content");
            rules = rules.Count == 0 ? rules : [Default(state, "display: block"), .. rules];
            state.DetailsContent = Generated(
                state,
                state.DetailsContent,
                PseudoElement.DetailsContent,
                rules
            );
        }
    }

    /// <summary>
    /// By context and layer, then by specificity, nearness of scope and order of appearance. The weaker
    /// comes first.
    /// </summary>
    private static int CompareStrength(RuleEntry a, RuleEntry b)
    {
        if (a.Rank != b.Rank)
        {
            return a.Rank - b.Rank;
        }

        if (a.Selector.Specificity != b.Selector.Specificity)
        {
            return a.Selector.Specificity - b.Selector.Specificity;
        }

        return a.Proximity != b.Proximity ? b.Proximity - a.Proximity : a.Order - b.Order;
    }

    private static ElementState? Generated(
        ElementState owner,
        ElementState? former,
        PseudoElement kind,
        List<MatchedBlock> blocks
    )
    {
        if (blocks.Count == 0)
        {
            return null;
        }

        var pseudo = former ?? new ElementState(owner.Element, owner, kind);
        pseudo.Matched = [.. blocks];
        return pseudo;
    }

    private ControlLook LookOf(ElementState state, List<MatchedBlock> matched)
    {
        var own = Authored(matched).Append(state.Inline?.Written ?? DeclarationBlock.Empty);
        return ControlLook.Of(state.Element, part =>
            Restyling.Of(part is null ? own : Authored(BlocksFor(part)))
        );

        static IEnumerable<DeclarationBlock> Authored(List<MatchedBlock> blocks) =>
            blocks
                .Where(each => each.Rank > CascadeLayer.HintRank && each.Condition is null)
                .Select(each => each.Block);
    }

    private MatchedBlock Default(ElementState state, string css) =>
        new(DeclarationBlock.Parse(css, SourceText.Of(state.Element), budget), CascadeLayer.DefaultRank);

    private List<MatchedBlock> Part(ElementState state, string css, string pseudo) =>
        css.Length == 0 ? BlocksFor(pseudo) : [Default(state, css), .. BlocksFor(pseudo)];

    private List<MatchedBlock> BlocksFor(string? pseudo)
    {
        var blocks = new List<MatchedBlock>();
        foreach (var entry in _entries)
        {
            if (entry.Selector.Pseudo == pseudo)
            {
                blocks.Add(new(entry.Rule.Block, entry.Rank, entry.Rule.Condition));
            }
        }

        return blocks;
    }
}
