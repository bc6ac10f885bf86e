using AngleSharp.Dom;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Selectors;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Files;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Css.Sheets;

/// <summary>
/// Reads style sheets into a rule set. The viewport never changes, so media queries are settled here once.
/// </summary>
/// <param name="resources">Null for sheets that import nothing.</param>
internal sealed partial class SheetReader(
    RuleSet rules,
    SKSize viewport,
    Resources? resources,
    Warnings warnings,
    Budget budget
)
{
    private readonly MediaQueries _media = new(viewport, warnings, budget);
    private readonly HashSet<string> _openFiles = [];
    private int _filesRead;

    /// <summary>The <c>style</c> or <c>link</c> element whose sheet is being read, if there is one.</summary>
    public IElement? Owner { get; set; }

    public bool Matches(string media, SourcePlace place) =>
        _media.Match(CssTokenizer.Read(media, budget), place);

    public void Read(SourceText source, CascadeLayer? layer = null)
    {
        var tokens = CssTokenizer.Read(source, budget);
        if (NoBreakSpaceInName(tokens, source) is { } offset)
        {
            Warn(
                new(source, offset),
                "CSS takes this no-break space for a letter. Replace all outside quotes with plain spaces."
            );
        }

        var statements = BlockParser.ReadRules(tokens);
        var scope = new RuleScope(source, layer ?? rules.Layers, Selectors: null);

        // Only @charset and @layer statements may come before an @import.
        // https://www.w3.org/TR/css-cascade-5/#at-import
        var preamble = statements
            .TakeWhile(each => each is AtRule { Name: "charset" or "import" or "layer", Block: null })
            .ToList();
        foreach (var rule in preamble.Cast<AtRule>())
        {
            if (rule.Name == "import")
            {
                Import(rule, scope);
            }
            else
            {
                ReadAtRule(rule, scope);
            }
        }

        ReadStatements(statements[preamble.Count..], scope);
    }

    /// <param name="url">Already resolved.</param>
    public void ReadFile(string url, SourcePlace place, CascadeLayer? layer = null)
    {
        _filesRead++;
        budget.Limits.CheckSoFar(Limit.CssImports, _filesRead);
        budget.Limits.CheckSoFar(Limit.CssDepth, _openFiles.Count);
        var file = resources?.NameOfSheet(url) ?? url;

        // A line of what Sass has made is not that line of its source.
        var name = file == url ? Resources.Describe(url) : $"the CSS compiled from {url}";
        if (resources?.Read(file) is not { } bytes)
        {
            var reason = resources?.Explain(url) ?? Resources.NotFound;
            warnings.Mistake(place.ToString(), $"The style sheet {name} {reason}");
            return;
        }

        // A sheet that imports itself, however indirectly, is read only once.
        if (!_openFiles.Add(url))
        {
            return;
        }

        var (text, doubt) = SavedText.Decode(bytes.Span);
        if (doubt is not null)
        {
            warnings.Warn($"{name}:{doubt.Line}:{doubt.Column}", doubt.Message);
        }

        Read(new SourceText(text, name, Resources.FolderOf(url)), layer);
        _openFiles.Remove(url);
    }

    /// <summary>
    /// They come with CSS that is pasted from a web page, cannot be seen, and make a selector match nothing.
    /// </summary>
    private static int? NoBreakSpaceInName(ValueList<CssToken> tokens, SourceText source)
    {
        const char NoBreakSpace = '\u00A0';
        foreach (var token in tokens)
        {
            var isLiteral = token.Kind is CssTokenKind.String or CssTokenKind.Url;
            if (!isLiteral && token.Text.Contains(NoBreakSpace))
            {
                // One that is written as an escape is meant, and is not found in the source.
                var offset = source.Text.IndexOf(NoBreakSpace, token.Start, token.End - token.Start);
                if (offset >= 0)
                {
                    return offset;
                }
            }

            if (NoBreakSpaceInName(token.Children, source) is { } inside)
            {
                return inside;
            }
        }

        return null;
    }

    private void ReadStatements(List<Statement> statements, RuleScope scope)
    {
        var declarations = default(List<Statement>);
        foreach (var statement in statements)
        {
            if (statement is RawDeclaration or Junk && scope.Selectors is not null)
            {
                rules.HasTransitions |=
                    statement is RawDeclaration { Name: var name }
                    && name.Contains("transition", StringComparison.Ordinal);
                declarations ??= StartRule(statement, scope);
                declarations.Add(statement);
                continue;
            }

            declarations = null;
            try
            {
                ReadRule(statement, scope);
            }
            catch (LimitException error) when (error.Place is null)
            {
                throw error.At(scope.PlaceOf(statement).ToString());
            }
        }
    }

    private void ReadRule(Statement statement, RuleScope scope)
    {
        budget.Check();
        switch (statement)
        {
            case QualifiedRule rule:
                ReadStyleRule(rule, scope);
                break;
            case AtRule rule:
                ReadAtRule(rule, scope);
                break;
            default:
                Warn(
                    scope.PlaceOf(statement),
                    "This is not a rule, and is ignored. Look for a missing or stray brace before it."
                );
                break;
        }
    }

    /// <summary>
    /// Declarations that follow a nested rule come after it in the cascade, so each run of them is a rule of
    /// its own.
    /// </summary>
    private List<Statement> StartRule(Statement first, RuleScope scope)
    {
        var declarations = new List<Statement>();
        var rule = new StyleRule(declarations, scope.PlaceOf(first), scope.Layer, budget)
        {
            Condition = scope.Condition,
            Scope = scope.Scope,
        };
        foreach (var selector in scope.Selectors!)
        {
            if (selector.Pseudo != PseudoElements.NeverShown)
            {
                rules.Add(selector, rule);
            }
        }

        return declarations;
    }

    private void ReadStyleRule(QualifiedRule rule, RuleScope scope)
    {
        if (new SelectorParser(rules.Reach, budget, scope.Selectors).ReadRule(rule.Prelude) is { } selectors)
        {
            ReadStatements(BlockParser.ReadContents(rule.Block), scope with { Selectors = selectors });
        }
        else if (!rule.Prelude.Holds(token => NamePatterns.Match("-moz-* -ms-* -o-*", token.Name)))
        {
            var selector = rule.Prelude.Describe();
            Warn(
                scope.PlaceOf(rule),
                $"The selector '{selector}' is not valid or not supported, so its rule is ignored."
            );
        }
    }

    private void Warn(SourcePlace place, string message) => warnings.Warn(place.ToString(), message);

    /// <param name="Selectors">Those of the style rule round about, if there is one.</param>
    private sealed record RuleScope(SourceText Source, CascadeLayer Layer, List<Selector>? Selectors)
    {
        public RuleCondition? Condition { get; init; }

        public StyleScope? Scope { get; init; }

        public SourcePlace PlaceOf(Statement statement) => new(Source, statement.Start);
    }
}
