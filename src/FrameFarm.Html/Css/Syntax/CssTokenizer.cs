using System.Globalization;
using System.Text;
using FrameFarm.Html.Collections;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Syntax;

/// <summary>
/// Turns text into component values, as CSS Syntax Level 3 says. It fails only past
/// <see cref="Limit.CssDepth"/>, so all that walks tokens may recurse.
/// </summary>
/// <remarks>
/// The methods quote the names of the spec's algorithms:
/// https://drafts.csswg.org/css-syntax-3/#tokenizer-algorithms
/// </remarks>
internal sealed class CssTokenizer
{
    /// <summary>Six hex digits reach the last code point, U+10FFFF.</summary>
    private const int LongestHexEscape = 6;

    private const char ReplacementCharacter = '\uFFFD';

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

    private static bool IsNameStart(char c) => char.IsAsciiLetter(c) || c == '_' || !char.IsAscii(c);

    private static bool IsNamePart(char c) => IsNameStart(c) || char.IsAsciiDigit(c) || c == '-';

    /// <summary>The bracket that ends a function or a block, or NUL for any other token.</summary>
    private static char CloserOf(CssToken token) =>
        token.Kind switch
        {
            CssTokenKind.Function or CssTokenKind.Parentheses => ')',
            CssTokenKind.Brackets => ']',
            CssTokenKind.Braces => '}',
            _ => '\0',
        };

    private char Peek(int ahead = 0) => _at + ahead < _text.Length ? _text[_at + ahead] : '\0';

    /// <summary>
    /// "Parse a list of component values", without recursion. Tokens gather in one list, and a closing
    /// bracket moves those after its opener into that opener.
    /// </summary>
    private ValueList<CssToken> ReadTree()
    {
        var tokens = new List<CssToken>();
        var openers = new Stack<int>();
        while (true)
        {
            var followsSpace = SkipSpaceAndComments();

            // The end of the text closes every block that is still open.
            if (openers.TryPeek(out var opener) && (AtEnd || Peek() == CloserOf(tokens[opener])))
            {
                SkipCloser();
                Close(tokens, opener);
                openers.Pop();
                continue;
            }

            if (AtEnd)
            {
                return new([.. tokens]);
            }

            var start = _at;
            var token = ReadToken();
            token.FollowsSpace = followsSpace;
            token.Start = start;
            token.End = _at;
            if (CloserOf(token) != '\0')
            {
                openers.Push(tokens.Count);
            }

            CheckLimits(openers.Count, start);
            tokens.Add(token);
        }
    }

    private void CheckLimits(int depth, int offset)
    {
        if (_budget is null)
        {
            return;
        }

        if (depth > _budget.Limits[Limit.CssDepth])
        {
            throw _budget.Limits.Refusal(Limit.CssDepth).At(_source?.PlaceOf(offset));
        }

        _budget.Check();
    }

    /// <summary>Passes a closing bracket or quote, which the end of the text may have cut off.</summary>
    private void SkipCloser() => _at = Math.Min(_at + 1, _text.Length);

    private void Close(List<CssToken> tokens, int opener)
    {
        var children = new CssToken[tokens.Count - opener - 1];
        tokens.CopyTo(opener + 1, children, 0, children.Length);
        tokens.RemoveRange(opener + 1, children.Length);
        tokens[opener].Children = new(children);
        tokens[opener].End = _at;
    }

    /// <summary>Whether there was any white space. A comment alone does not count as space.</summary>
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

    /// <summary>"Consume a token".</summary>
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

    /// <summary>"Check if two code points are a valid escape".</summary>
    private bool StartsEscape(int ahead) => Peek(ahead) == '\\' && !IsNewline(Peek(ahead + 1));

    /// <summary>"Check if three code points would start an ident sequence".</summary>
    private bool StartsName() =>
        Peek() == '-'
            ? IsNameStart(Peek(1)) || Peek(1) == '-' || StartsEscape(1)
            : IsNameStart(Peek()) || StartsEscape(0);

    /// <summary>"Check if three code points would start a number".</summary>
    private bool StartsNumber()
    {
        var sign = Peek() is '+' or '-' ? 1 : 0;
        return char.IsAsciiDigit(Peek(sign)) || (Peek(sign) == '.' && char.IsAsciiDigit(Peek(sign + 1)));
    }

    /// <summary>"Consume a numeric token".</summary>
    private CssToken ReadNumeric()
    {
        var start = _at;
        SkipDigitsAfter(Peek() is '+' or '-' ? 1 : 0);
        var endOfInteger = _at;
        if (Peek() == '.' && char.IsAsciiDigit(Peek(1)))
        {
            SkipDigitsAfter(1);
        }

        // Without a digit after it, the e starts a unit, as in 1em.
        var exponentLead = Peek(1) is '+' or '-' ? 2 : 1;
        if (Peek() is 'e' or 'E' && char.IsAsciiDigit(Peek(exponentLead)))
        {
            SkipDigitsAfter(exponentLead);
        }

        var digits = _text.AsSpan(start.._at);
        var number = double.Parse(digits, NumberStyles.Float, NumberFormatInfo.InvariantInfo);

        // Styles hold floats, in which a larger number would be infinite.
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

    /// <summary>
    /// "Consume an ident-like token". A <c>url(</c> with a quote after it is a function like any other.
    /// </summary>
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

    /// <summary>
    /// "Consume an ident sequence". Most names have no escape, and are cut straight from the text.
    /// </summary>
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

    /// <summary>"Consume a url token". A bad URL is read to its closing bracket too.</summary>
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

                // White space may only come last.
                isBad |= !AtEnd && Peek() != ')';
                continue;
            }

            var mustBeEscaped = Peek() is '"' or '\'' or '(';
            var isBrokenEscape = Peek() == '\\' && !StartsEscape(0);
            isBad |= mustBeEscaped || isBrokenEscape;
            ReadCharacter(url);
        }

        SkipCloser();
        return isBad ? new(CssTokenKind.Bad, $"url({url})") : new(CssTokenKind.Url, url.ToString());
    }

    /// <summary>"Consume a string token". A line break that is not escaped makes it bad.</summary>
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

            // A backslash at the end of a line continues the string, and adds nothing to it.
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

        SkipCloser();
        return new(CssTokenKind.String, value.ToString());
    }

    private string? ReadWindowsPath(char closer)
    {
        var path = WindowsPaths.At(_text, _at, closer);
        if (path is not null)
        {
            _at += path.Length + 1;
        }

        return path;
    }

    private void ReadCharacter(StringBuilder text)
    {
        if (StartsEscape(0))
        {
            ReadEscape(text);
        }
        else
        {
            text.Append(_text[_at++]);
        }
    }

    /// <summary>
    /// "Consume an escaped code point": https://drafts.csswg.org/css-syntax-3/#consume-escaped-code-point
    /// </summary>
    private void ReadEscape(StringBuilder text)
    {
        _at++;
        var start = _at;
        while (_at - start < LongestHexEscape && char.IsAsciiHexDigit(Peek()))
        {
            _at++;
        }

        if (_at == start)
        {
            text.Append(AtEnd ? ReplacementCharacter : _text[_at++]);
            return;
        }

        var digits = _text.AsSpan(start.._at);
        var code = int.Parse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
        var isAllowed = code != 0 && Rune.IsValid(code);
        text.Append(char.ConvertFromUtf32(isAllowed ? code : ReplacementCharacter));

        // One space may end the digits, and is part of the escape.
        SkipOneSpace();
    }

    /// <summary>The spec first turns CR LF into LF, so that pair counts as one.</summary>
    private void SkipOneSpace()
    {
        if (Peek() == '\r' && Peek(1) == '\n')
        {
            _at += 2;
        }
        else if (IsSpace(Peek()))
        {
            _at++;
        }
    }
}
