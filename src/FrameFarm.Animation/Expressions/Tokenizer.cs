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
internal sealed class Tokenizer(string source)
{
    private int _at = Expression.IsExpression(source) ? 1 : 0;

    public Token Next()
    {
        Take(char.IsWhiteSpace);
        var start = _at;
        var (kind, text) = source.AsSpan(_at) switch
        {
            [] => (TokenKind.End, ""),
            [>= '0' and <= '9', ..] or ['.', >= '0' and <= '9', ..] => (
                TokenKind.Number,
                Take(c => char.IsAsciiDigit(c) || c == '.')
            ),
            ['\'', ..] => (TokenKind.Text, TakeQuoted()),
            [var first, ..] when char.IsLetter(first) || first == '_' => (TokenKind.Name, Take(IsInName)),
            ['<' or '>' or '=' or '!', '=', ..] => (TokenKind.Symbol, source[start..(_at += 2)]),
            _ => (TokenKind.Symbol, source[start..++_at]),
        };
        return new Token(
            kind == TokenKind.Name && text is "and" or "or" or "not" ? TokenKind.Symbol : kind,
            text,
            start
        );
    }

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
                text.Append(source[++_at] == 'n' ? '\n' : '\'');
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
