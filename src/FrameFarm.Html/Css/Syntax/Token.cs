using FrameFarm.Html.Collections;

namespace FrameFarm.Html.Css.Syntax;

internal enum TokenKind : byte
{
    Ident,
    Function,
    AtKeyword,
    Hash,
    String,
    Url,
    Number,
    Percentage,
    Dimension,

    /// <summary>Any other single character, commas, colons and semicolons among them.</summary>
    Delimiter,
    Parentheses,
    Brackets,
    Braces,

    /// <summary>A broken string or URL, or a stray closing bracket.</summary>
    Bad,
}

/// <summary>
/// A component value: a token, or a function or block with all that is inside it. White space is only a flag.
/// </summary>
/// <remarks>Only the tokenizer sets its properties.</remarks>
/// <param name="Text">Unescaped: a name, a string's content, a dimension's unit, or the delimiter.</param>
internal sealed record Token(TokenKind Kind, string Text)
{
    public static Token Comma { get; } = new(TokenKind.Delimiter, ",");

    /// <summary>The text in lower case, where CSS ignores case.</summary>
    public string Name { get; } = Kind is TokenKind.String or TokenKind.Url ? Text : Text.ToLowerInvariant();

    public double Number { get; init; }

    public bool IsInteger { get; init; }

    public bool FollowsSpace { get; set; }

    public ValueList<Token> Children { get; set; }

    public int Start { get; set; }

    public int End { get; set; }

    public static Token Ident(string name) => new(TokenKind.Ident, name) { FollowsSpace = true };

    public static Token Numeric(TokenKind kind, double number) =>
        new(kind, "") { Number = number, FollowsSpace = true };

    public bool Is(char delimiter) => Kind == TokenKind.Delimiter && Text[0] == delimiter;

    public bool Is(string keyword) => Kind == TokenKind.Ident && Name == keyword;

    public bool IsFunction(string name) => Kind == TokenKind.Function && Name == name;
}
