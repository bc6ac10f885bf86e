using System.Globalization;
using System.Text;
using FrameFarm.Html.Collections;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Syntax;

/// <summary>
/// Turns text into component values, as CSS Syntax Level 3 says. It fails only past
/// <see cref="Limit.CssDepth"/>, so all that walks tokens may recurse.
/// </summary>
internal sealed class CssTokenizer
{
    private readonly string _text;
    private readonly SourceText? _source;
    private readonly Budget? _budget;
    private int _at;

    private CssTokenizer(string text, SourceText? source, Budget? budget)
    {
        _text = text;
        _source = source;
        _budget = budget;
    }

    private bool AtEnd => _at >= _text.Length;

    public static ValueList<CssToken> Read(string text, Budget budget) =>
        new CssTokenizer(text, null, budget).ReadTree();

    public static ValueList<CssToken> Read(SourceText source, Budget budget) =>
        new CssTokenizer(source.Text, source, budget).ReadTree();

    /// <summary>
    /// For text that the engine wrote: a constant, or a value that was held to the limits when it was read.
    /// </summary>
    public static ValueList<CssToken> ReadOwn(string text) => new CssTokenizer(text, null, null).ReadTree();

    private static bool IsNewline(char c) => c is '\n' or '\r' or '\f';

    private static bool IsSpace(char c) => c is ' ' or '\t' || IsNewline(c);

    private static bool IsNameStart(char c) => char.IsAsciiLetter(c) || c == '_' || c >= 0x80;

    private static bool IsNamePart(char c) => IsNameStart(c) || char.IsAsciiDigit(c) || c == '-';

    private static char CloserOf(CssToken token) =>
        token.Kind switch
        {
            CssTokenKind.Function or CssTokenKind.Parentheses => ')',
            CssTokenKind.Brackets => ']',
            CssTokenKind.Braces => '}',
            _ => '\0',
        };

    private char Peek(int ahead = 0) => _at + ahead < _text.Length ? _text[_at + ahead] : '\0';

    private ValueList<CssToken> ReadTree()
    {
        var tokens = new List<CssToken>();
        var open = new Stack<int>();
        while (true)
        {
            var followsSpace = SkipSpaceAndComments();
            if (open.TryPeek(out var opener) && (AtEnd || Peek() == CloserOf(tokens[opener])))
            {
                _at = Math.Min(_at + 1, _text.Length);
                Close(tokens, opener);
                open.Pop();
            }
            else if (AtEnd)
            {
                return new([.. tokens]);
            }
            else
            {
                var start = _at;
                var token = ReadToken();
                token.FollowsSpace = followsSpace;
                token.Start = start;
                token.End = _at;
                if (CloserOf(token) != '\0')
                {
                    open.Push(tokens.Count);
                }

                if (_budget is not null && open.Count > _budget.Limits[Limit.CssDepth])
                {
                    throw _budget.Limits.Refusal(Limit.CssDepth).At(_source?.PlaceOf(start));
                }

                _budget?.Check();
                tokens.Add(token);
            }
        }
    }

    private void Close(List<CssToken> tokens, int opener)
    {
        var children = new CssToken[tokens.Count - opener - 1];
        tokens.CopyTo(opener + 1, children, 0, children.Length);
        tokens.RemoveRange(opener + 1, children.Length);
        tokens[opener].Children = new(children);
        tokens[opener].End = _at;
    }

    private bool SkipSpaceAndComments()
    {
        var sawSpace = false;
        while (true)
        {
            if (IsSpace(Peek()))
            {
                sawSpace = true;
                _at++;
            }
            else if (Peek() == '/' && Peek(1) == '*')
            {
                var end = _text.IndexOf("*/", _at + 2, StringComparison.Ordinal);
                _at = end < 0 ? _text.Length : end + 2;
            }
            else
            {
                return sawSpace;
            }
        }
    }

    private CssToken ReadToken()
    {
        if (StartsNumber())
        {
            return ReadNumeric();
        }

        if (StartsName())
        {
            return ReadIdentLike();
        }

        var c = _text[_at++];
        return c switch
        {
            '"' or '\'' => ReadString(c),
            '#' when IsNamePart(Peek()) || StartsEscape(0) => new(CssTokenKind.Hash, ReadName()),
            '@' when StartsName() => new(CssTokenKind.AtKeyword, ReadName()),
            '(' => new(CssTokenKind.Parentheses, ""),
            '[' => new(CssTokenKind.Brackets, ""),
            '{' => new(CssTokenKind.Braces, ""),
            ')' or ']' or '}' => new(CssTokenKind.Bad, c.ToString()),
            _ => new(CssTokenKind.Delimiter, c.ToString()),
        };
    }

    private bool StartsEscape(int ahead) => Peek(ahead) == '\\' && !IsNewline(Peek(ahead + 1));

    private bool StartsName() =>
        Peek() == '-'
            ? IsNameStart(Peek(1)) || Peek(1) == '-' || StartsEscape(1)
            : IsNameStart(Peek()) || StartsEscape(0);

    private bool StartsNumber()
    {
        var sign = Peek() is '+' or '-' ? 1 : 0;
        return char.IsAsciiDigit(Peek(sign)) || (Peek(sign) == '.' && char.IsAsciiDigit(Peek(sign + 1)));
    }

    private CssToken ReadNumeric()
    {
        var start = _at;
        SkipDigitsAfter(Peek() is '+' or '-' ? 1 : 0);
        var endOfInteger = _at;
        if (Peek() == '.' && char.IsAsciiDigit(Peek(1)))
        {
            SkipDigitsAfter(1);
        }

        var exponent = Peek(1) is '+' or '-' ? 2 : 1;
        if (Peek() is 'e' or 'E' && char.IsAsciiDigit(Peek(exponent)))
        {
            SkipDigitsAfter(exponent);
        }

        var number = double.Parse(
            _text.AsSpan(start.._at),
            NumberStyles.Float,
            NumberFormatInfo.InvariantInfo
        );
        number = Math.Clamp(number, float.MinValue, float.MaxValue);
        if (StartsName())
        {
            return new(CssTokenKind.Dimension, ReadName()) { Number = number };
        }

        if (Peek() == '%')
        {
            _at++;
            return new(CssTokenKind.Percentage, "") { Number = number };
        }

        return new(CssTokenKind.Number, "") { Number = number, IsInteger = _at == endOfInteger };
    }

    private void SkipDigitsAfter(int lead)
    {
        _at += lead;
        while (char.IsAsciiDigit(Peek()))
        {
            _at++;
        }
    }

    private CssToken ReadIdentLike()
    {
        var name = ReadName();
        if (Peek() != '(')
        {
            return new(CssTokenKind.Ident, name);
        }

        _at++;
        if (name.Equals("url", StringComparison.OrdinalIgnoreCase))
        {
            SkipSpace();
            if (Peek() is not ('"' or '\''))
            {
                return ReadBareUrl();
            }
        }

        return new(CssTokenKind.Function, name);
    }

    private void SkipSpace()
    {
        while (IsSpace(Peek()))
        {
            _at++;
        }
    }

    private string ReadName()
    {
        var start = _at;
        while (IsNamePart(Peek()))
        {
            _at++;
        }

        if (!StartsEscape(0))
        {
            return _text[start.._at];
        }

        var name = new StringBuilder(_text[start.._at]);
        while (IsNamePart(Peek()) || StartsEscape(0))
        {
            ReadCharacter(name);
        }

        return name.ToString();
    }

    private CssToken ReadBareUrl()
    {
        if (ReadWindowsPath(')') is { } path)
        {
            return new(CssTokenKind.Url, path.TrimEnd());
        }

        var url = new StringBuilder();
        var isBad = false;
        while (!AtEnd && Peek() != ')')
        {
            if (IsSpace(Peek()))
            {
                SkipSpace();
                isBad |= !AtEnd && Peek() != ')';
                continue;
            }

            isBad |= Peek() is '"' or '\'' or '(' || (Peek() == '\\' && !StartsEscape(0));
            ReadCharacter(url);
        }

        _at = Math.Min(_at + 1, _text.Length);
        return isBad ? new(CssTokenKind.Bad, $"url({url})") : new(CssTokenKind.Url, url.ToString());
    }

    private CssToken ReadString(char quote)
    {
        if (ReadWindowsPath(quote) is { } path)
        {
            return new(CssTokenKind.String, path);
        }

        var value = new StringBuilder();
        while (!AtEnd && Peek() != quote)
        {
            if (IsNewline(Peek()))
            {
                return new(CssTokenKind.Bad, $"{quote}{value}");
            }

            if (Peek() == '\\' && (IsNewline(Peek(1)) || _at + 1 == _text.Length))
            {
                _at++;
                SkipOneSpace();
            }
            else
            {
                ReadCharacter(value);
            }
        }

        _at = Math.Min(_at + 1, _text.Length);
        return new(CssTokenKind.String, value.ToString());
    }

    private string? ReadWindowsPath(char closer)
    {
        var path = WindowsPaths.At(_text, _at, closer);
        _at += path is null ? 0 : path.Length + 1;
        return path;
    }

    private void ReadCharacter(StringBuilder text)
    {
        if (!StartsEscape(0))
        {
            text.Append(_text[_at++]);
            return;
        }

        var start = ++_at;
        while (_at - start < 6 && char.IsAsciiHexDigit(Peek()))
        {
            _at++;
        }

        if (_at == start)
        {
            text.Append(AtEnd ? '\uFFFD' : _text[_at++]);
            return;
        }

        var code = int.Parse(
            _text.AsSpan(start.._at),
            NumberStyles.AllowHexSpecifier,
            CultureInfo.InvariantCulture
        );
        text.Append(code != 0 && Rune.IsValid(code) ? char.ConvertFromUtf32(code) : "\uFFFD");
        SkipOneSpace();
    }

    private void SkipOneSpace() =>
        _at +=
            Peek() == '\r' && Peek(1) == '\n' ? 2
            : IsSpace(Peek()) ? 1
            : 0;
}
