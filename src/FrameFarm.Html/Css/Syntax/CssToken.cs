using FrameFarm.Html.Collections;

namespace FrameFarm.Html.Css.Syntax;

internal enum CssTokenKind : byte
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
internal sealed record CssToken(CssTokenKind Kind, string Text)
{
    public static CssToken Comma { get; } = new(CssTokenKind.Delimiter, ",");

    /// <summary>The text in lower case, where CSS ignores case.</summary>
    public string Name { get; } =
        Kind is CssTokenKind.String or CssTokenKind.Url ? Text : Text.ToLowerInvariant();

    public double Number { get; init; }

    /// <summary>
    /// A number was written with neither a fraction nor an exponent: <c>1.0</c> is no integer.
    /// </summary>
    public bool IsInteger { get; init; }

    public bool FollowsSpace { get; set; }

    /// <summary>A function's arguments, or a block's contents.</summary>
    public ValueList<CssToken> Children { get; set; }

    /// <summary>The offset of its first character in the text.</summary>
    public int Start { get; set; }

    /// <summary>The offset after its last character, which for a block is the closing bracket.</summary>
    public int End { get; set; }

    public static CssToken Ident(string name) => new(CssTokenKind.Ident, name) { FollowsSpace = true };

    public static CssToken Numeric(CssTokenKind kind, double number) =>
        new(kind, "") { Number = number, FollowsSpace = true };

    public bool Is(char delimiter) => Kind == CssTokenKind.Delimiter && Text[0] == delimiter;

    public bool Is(string keyword) => Kind == CssTokenKind.Ident && Name == keyword;

    public bool IsFunction(string name) => Kind == CssTokenKind.Function && Name == name;
}
