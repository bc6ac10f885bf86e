using System.Text;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Limits;

namespace FrameFarm.Native.Styles;

/// <summary>
/// Rewrites CSS so that it reaches only one element and what is inside it. The result is plain CSS, so a
/// browser reads it alike, and it keeps its lines, so warnings still name them.
/// </summary>
internal sealed class ScopedCss
{
    private readonly string _root;
    private readonly string _suffix;
    private readonly Budget _budget;
    private readonly HashSet<string> _keyframes = [];
    private readonly List<(int Start, int End, string Text)> _edits = [];

    /// <param name="root">The selector of the element.</param>
    /// <param name="suffix">Sets the names of its keyframes apart from those of other scopes.</param>
    /// <param name="sheets">All that belong to it, since one may use the keyframes of another.</param>
    public ScopedCss(string root, string suffix, IEnumerable<string> sheets, Budget budget)
    {
        _root = root;
        _suffix = suffix;
        _budget = budget;
        foreach (var sheet in sheets)
        {
            NoteKeyframes(CssTokenizer.Read(sheet, budget));
        }
    }

    /// <param name="isInElement">It stands in a <c>style</c> element inside the scene.</param>
    public string Sheet(string css, bool isInElement) => Rewrite(css.TrimStart('\uFEFF'), tokens =>
        {
            ConfineRules(tokens, isInElement);
            RenameKeyframes(tokens);
        });

    public string InlineStyle(string css) => _keyframes.Count == 0 ? css : Rewrite(css, RenameKeyframes);

    private static CssToken? KeyframesNameOf(Statement statement) =>
        statement is AtRule { Name: "keyframes" or "-webkit-keyframes", Prelude: [var name] } ? name : null;

    private static bool IsGroup(AtRule rule) =>
        rule.Name is "media" or "supports" or "layer" or "container" or "starting-style";

    /// <summary>How many tokens at the front stand for the scene itself: none, if they do not.</summary>
    private static int LengthOfRoot(ReadOnlySpan<CssToken> tokens, bool mayBeDocument)
    {
        var length = tokens switch
        {
            [var first, ..] when first.Is('&') => 1,
            [var colon, var name, ..] when colon.Is(':') && name.Is("scope") => 2,
            [var first, ..] when mayBeDocument && (first.Is("html") || first.Is("body")) => 1,
            [var colon, var name, ..] when mayBeDocument && colon.Is(':') && name.Is("root") => 2,
            _ => 0,
        };

        // The scene is the html and the body in one.
        return tokens[length..] switch
        {
            [var body, ..] when length > 0 && body.Is("body") => length + 1,
            [var child, var body, ..] when length > 0 && child.Is('>') && body.Is("body") => length + 2,
            _ => length,
        };
    }

    private string Rewrite(string css, Action<ValueList<CssToken>> findEdits)
    {
        _edits.Clear();
        findEdits(CssTokenizer.Read(css, _budget));
        var text = new StringBuilder();
        var copied = 0;
        foreach (var (start, end, replacement) in _edits.OrderBy(edit => edit.Start))
        {
            text.Append(css.AsSpan(copied..start)).Append(replacement);
            copied = end;
        }

        return text.Append(css.AsSpan(copied)).ToString();
    }

    private void Insert(int offset, string text) => _edits.Add((offset, offset, text));

    private void NoteKeyframes(ValueList<CssToken> tokens)
    {
        foreach (var rule in BlockParser.ReadContents(tokens).OfType<AtRule>())
        {
            if (KeyframesNameOf(rule) is { } name)
            {
                _keyframes.Add(name.Text);
            }
            else if ((IsGroup(rule) || rule.Name == "scope") && rule.Block is { } block)
            {
                NoteKeyframes(block);
            }
        }
    }

    /// <summary>Rules that are nested in these follow by themselves.</summary>
    private void ConfineRules(ValueList<CssToken> tokens, bool isInElement)
    {
        var statements = BlockParser.ReadContents(tokens);
        foreach (var (index, statement) in statements.Index())
        {
            _budget.Check();
            switch (statement)
            {
                case QualifiedRule rule:
                    rule.Prelude.Split(',').ForEach(ConfineSelector);
                    break;
                case AtRule { Block: { } block } group when IsGroup(group):
                    ConfineRules(block, isInElement);
                    break;
                case AtRule { Name: "scope", Prelude: [{ Kind: CssTokenKind.Parentheses } roots, ..] }:
                    roots.Children.Split(',').ForEach(ConfineSelector);
                    break;
                case AtRule { Name: "scope" } when !isInElement:
                    // Its root would be the whole document.
                    Insert(statement.Start + "@scope".Length, $" ({_root})");
                    break;
                case RawDeclaration:
                    // As in @scope, a declaration outside any rule is the root's.
                    Insert(statement.Start, _root + "{");
                    Insert(statements.ElementAtOrDefault(index + 1)?.Start ?? tokens[^1].End, "}");
                    break;
            }
        }
    }

    private void ConfineSelector(ValueList<CssToken> selector)
    {
        if (selector.IsEmpty || ReplaceRoots(selector, isOutermost: true))
        {
            return;
        }

        // The scene may be named as in the story's own CSS. A :where() adds no specificity.
        var namesScene =
            selector[0] is { Kind: CssTokenKind.Brackets, Children: [{ Name: "data-scene" }, ..] };
        Insert(selector[0].Start, namesScene ? $":where({_root}, {_root} *)" : $":where({_root}) ");
    }

    /// <summary>Tells whether there was any.</summary>
    private bool ReplaceRoots(ValueList<CssToken> tokens, bool isOutermost)
    {
        var hasRoot = false;
        for (var at = 0; at < tokens.Count; at++)
        {
            var length = LengthOfRoot(tokens.Span[at..], mayBeDocument: isOutermost && at == 0);
            if (length > 0)
            {
                _edits.Add((tokens[at].Start, tokens[at + length - 1].End, _root));
                at += length - 1;
                hasRoot = true;
            }
            else if (tokens[at].Kind == CssTokenKind.Function)
            {
                // Inside :not(), the root is no anchor, so the selector must still be confined.
                hasRoot |=
                    ReplaceRoots(tokens[at].Children, isOutermost: false)
                    && tokens[at].Name is "is" or "where";
            }
        }

        return hasRoot;
    }

    private void RenameKeyframes(ValueList<CssToken> tokens)
    {
        foreach (var statement in BlockParser.ReadContents(tokens))
        {
            _budget.Check();
            switch (statement)
            {
                case RawDeclaration declaration
                    when declaration.Name.Replace("-webkit-", "") is "animation" or "animation-name":
                    Rename(declaration.Value);
                    break;
                case AtRule rule when KeyframesNameOf(rule) is not null:
                    Rename(rule.Prelude);
                    break;
                case AtRule { Block: { } block }:
                    RenameKeyframes(block);
                    break;
                case QualifiedRule rule:
                    RenameKeyframes(rule.Block);
                    break;
            }
        }
    }

    private void Rename(ValueList<CssToken> tokens)
    {
        foreach (var token in tokens.Where(token => _keyframes.Contains(token.Text)))
        {
            if (token.Kind is CssTokenKind.Ident or CssTokenKind.String)
            {
                Insert(token.Kind == CssTokenKind.String ? token.End - 1 : token.End, _suffix);
            }
        }
    }
}
