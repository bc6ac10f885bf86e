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
/// <remarks>https://drafts.csswg.org/css-syntax-3/#parser-algorithms</remarks>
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
            var rest = tokens.Span[at..];
            var skipped = IgnoredLength(rest, allowsDeclarations);
            if (skipped > 0)
            {
                at += skipped;
                continue;
            }

            var isDeclaration = allowsDeclarations && StartsDeclaration(rest);

            // Only a custom property's value may hold a block. So "a:hover { }" is a nested rule.
            var endsAtBlock = !(isDeclaration && IsCustom(rest[0].Text));
            var endsAtSemicolon = allowsDeclarations || rest[0].Kind == CssTokenKind.AtKeyword;
            var length = HeadLength(rest, endsAtBlock, endsAtSemicolon);

            ValueList<CssToken>? block = null;
            if (rest[length..] is [{ Kind: CssTokenKind.Braces } braces, ..])
            {
                block = braces.Children;
            }

            statements.Add(Classify(rest[0], rest[..length], block, isDeclaration));
            at += length + 1;
        }

        return statements;
    }

    private static bool StartsDeclaration(ReadOnlySpan<CssToken> tokens) =>
        tokens is [{ Kind: CssTokenKind.Ident }, var colon, ..] && colon.Is(':');

    /// <summary>How many tokens come before the block or semicolon that ends a statement.</summary>
    private static int HeadLength(ReadOnlySpan<CssToken> tokens, bool endsAtBlock, bool endsAtSemicolon)
    {
        for (var i = 0; i < tokens.Length; i++)
        {
            var isBlock = tokens[i].Kind == CssTokenKind.Braces;
            if ((endsAtBlock && isBlock) || (endsAtSemicolon && tokens[i].Is(';')))
            {
                return i;
            }
        }

        return tokens.Length;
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

        // The value follows the name and the colon.
        var value = head[2..];
        var isImportant = value is [.., var bang, var word] && bang.Is('!') && word.Is("important");
        if (isImportant)
        {
            value = value[..^2];
        }

        var name = IsCustom(first.Text) ? first.Text : first.Name;
        return new RawDeclaration(first.Start, name, [.. value], isImportant);
    }

    /// <summary>
    /// How many tokens at the front mean nothing: a spare semicolon among declarations, or the mark of an
    /// HTML comment among rules (the spec's CDO and CDC tokens).
    /// </summary>
    private static int IgnoredLength(ReadOnlySpan<CssToken> tokens, bool allowsDeclarations)
    {
        if (allowsDeclarations)
        {
            return tokens[0].Is(';') ? 1 : 0;
        }

        return tokens switch
        {
            [{ Text: "<" }, { Text: "!" }, { Text: "--" }, ..] => 3,
            [{ Text: "--" }, { Text: ">" }, ..] => 2,
            _ => 0,
        };
    }
}
