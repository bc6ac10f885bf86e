using FrameFarm.Html.Collections;

namespace FrameFarm.Html.Css.Syntax;

/// <summary>A rule or declaration as written, before anything is known of its meaning.</summary>
/// <param name="Start">Its offset in the text.</param>
internal abstract record Statement(int Start);

/// <param name="Name">In lower case, unless it is a custom property's.</param>
internal sealed record RawDeclaration(int Start, string Name, ValueList<CssToken> Value, bool IsImportant)
    : Statement(Start);

internal sealed record QualifiedRule(int Start, ValueList<CssToken> Prelude, ValueList<CssToken> Block)
    : Statement(Start);

internal sealed record AtRule(int Start, string Name, ValueList<CssToken> Prelude, ValueList<CssToken>? Block)
    : Statement(Start);

/// <summary>Something that is neither a rule nor a declaration.</summary>
internal sealed record Junk(int Start, ValueList<CssToken> Tokens) : Statement(Start);

/// <summary>
/// Splits a sheet or a block into statements, recovering from errors as CSS Syntax Level 3 says.
/// </summary>
internal static class BlockParser
{
    /// <summary>The top level of a sheet, or a conditional rule's block there.</summary>
    public static List<Statement> ReadRules(ValueList<CssToken> tokens) =>
        Read(tokens, allowsDeclarations: false);

    /// <summary>A style attribute or a style rule's block, in which rules may nest.</summary>
    public static List<Statement> ReadContents(ValueList<CssToken> tokens) =>
        Read(tokens, allowsDeclarations: true);

    public static bool IsCustom(string name) => name.Length > 2 && name[0] == '-' && name[1] == '-';

    private static List<Statement> Read(ValueList<CssToken> tokens, bool allowsDeclarations)
    {
        var statements = new List<Statement>();
        var at = 0;
        while (at < tokens.Count)
        {
            var skipped = allowsDeclarations
                ? (tokens[at].Is(';') ? 1 : 0)
                : HtmlCommentMarkLength(tokens.Span[at..]);
            if (skipped > 0)
            {
                at += skipped;
                continue;
            }

            var isDeclaration =
                allowsDeclarations
                && tokens.Span[at..] is [{ Kind: CssTokenKind.Ident }, var colon, ..]
                && colon.Is(':');
            var endsAtBlock = !(isDeclaration && IsCustom(tokens[at].Text));
            var endsAtSemicolon = allowsDeclarations || tokens[at].Kind == CssTokenKind.AtKeyword;
            var end = at;
            while (
                end < tokens.Count
                && !(endsAtBlock && tokens[end].Kind == CssTokenKind.Braces)
                && !(endsAtSemicolon && tokens[end].Is(';'))
            )
            {
                end++;
            }

            var block =
                end < tokens.Count && tokens[end].Kind == CssTokenKind.Braces
                    ? tokens[end].Children
                    : (ValueList<CssToken>?)null;
            statements.Add(Classify(tokens[at], tokens.Span[at..end], block, isDeclaration));
            at = end + 1;
        }

        return statements;
    }

    private static Statement Classify(
        CssToken first,
        ReadOnlySpan<CssToken> head,
        ValueList<CssToken>? block,
        bool isDeclaration
    )
    {
        if (first.Kind == CssTokenKind.AtKeyword)
        {
            return new AtRule(first.Start, first.Name, [.. head[1..]], block);
        }

        if (block is { } contents)
        {
            return new QualifiedRule(first.Start, [.. head], contents);
        }

        if (!isDeclaration)
        {
            return new Junk(first.Start, [.. head]);
        }

        var isImportant = head is [_, _, .., var bang, var word] && bang.Is('!') && word.Is("important");
        var name = IsCustom(first.Text) ? first.Text : first.Name;
        return new RawDeclaration(first.Start, name, [.. head[2..^(isImportant ? 2 : 0)]], isImportant);
    }

    private static int HtmlCommentMarkLength(ReadOnlySpan<CssToken> tokens) =>
        tokens switch
        {
            [{ Text: "<" }, { Text: "!" }, { Text: "--" }, ..] => 3,
            [{ Text: "--" }, { Text: ">" }, ..] => 2,
            _ => 0,
        };
}
