using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Selectors;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Sheets;

/// <summary>
/// Answers <c>@supports</c> for this engine, so that a page's own fallback is used for what is not drawn.
/// </summary>
internal static class SupportsQueries
{
    private const string AtRuleNames =
        "container font-face import keyframes layer media property scope starting-style supports";

    public static bool Match(ValueList<CssToken> condition, Budget budget) =>
        Conditions.Evaluate(condition, feature => IsSupported(feature, budget)) == true;

    private static bool IsSupported(CssToken feature, Budget budget) =>
        feature.Name switch
        {
            // Plain brackets have no name, and hold a declaration.
            "" => BlockParser.ReadContents(feature.Children) is [RawDeclaration declaration]
                && DeclarationParser.IsSupported(declaration, budget),
            "selector" => new SelectorParser(new SelectorReach(), budget).ReadRule(feature.Children) is [_],
            "font-format" => feature.Children is [{ Name: "woff" or "woff2" or "truetype" or "opentype" }],
            "font-tech" => feature.Children is [{ Name: "variations" or "features-opentype" }],
            "at-rule" => feature.Children is [{ Kind: CssTokenKind.AtKeyword } rule]
                && NamePatterns.Match(AtRuleNames, rule.Name),
            _ => false,
        };
}
