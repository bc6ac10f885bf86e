using System.Text;

namespace FrameFarm.Animation.Expressions;

internal enum TokenKind
{
    Number,
    Text,
    Name,
    Symbol,
    End,
}

/// <param name="Offset">Where the token starts in the expression.</param>
internal readonly record struct Token(TokenKind Kind, string Text, int Offset);

/// <summary>
/// Cuts an expression into tokens. Any stray character is a symbol, for the parser to refuse.
/// </summary>
internal sealed class ExpressionTokenizer(string source)
{
    private int _at = Expression.IsExpression(source) ? 1 : 0;

    public Token Next()
    {
        Take(char.IsWhiteSpace);
        var start = _at;
        switch (source.AsSpan(_at))
        {
            case []:
                return new Token(TokenKind.End, "", start);
            case [>= '0' and <= '9', ..] or ['.', >= '0' and <= '9', ..]:
                return new Token(TokenKind.Number, Take(IsInNumber), start);
            case ['\'', ..]:
                return new Token(TokenKind.Text, TakeQuoted(), start);
            case [var first, ..] when char.IsLetter(first) || first == '_':
                var word = Take(IsInName);
                return new Token(
                    word is "and" or "or" or "not" ? TokenKind.Symbol : TokenKind.Name,
                    word,
                    start
                );
            case ['<' or '>' or '=' or '!', '=', ..]:
                return TakeSymbol(length: 2);
            default:
                return TakeSymbol(length: 1);
        }
    }

    private Token TakeSymbol(int length)
    {
        var symbol = new Token(TokenKind.Symbol, source.Substring(_at, length), _at);
        _at += length;
        return symbol;
    }

    private static bool IsInNumber(char c) => char.IsAsciiDigit(c) || c == '.';

    private static bool IsInName(char c) => char.IsLetterOrDigit(c) || c is '_' or '.';

    private string Take(Func<char, bool> belongs)
    {
        var start = _at;
        while (_at < source.Length && belongs(source[_at]))
        {
            _at++;
        }

        return source[start.._at];
    }

    /// <summary>
    /// Text that is never closed runs to the end, since stories written for ABeamer may rely on that.
    /// </summary>
    private string TakeQuoted()
    {
        var text = new StringBuilder();
        for (_at++; _at < source.Length && source[_at] != '\''; _at++)
        {
            if (source.AsSpan(_at) is ['\\', 'n' or '\'', ..])
            {
                _at++;
                text.Append(source[_at] == 'n' ? '\n' : '\'');
            }
            else
            {
                text.Append(source[_at]);
            }
        }

        _at = Math.Min(_at + 1, source.Length);
        return text.ToString();
    }
}
