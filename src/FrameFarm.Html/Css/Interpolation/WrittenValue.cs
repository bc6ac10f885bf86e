using System.Globalization;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Colors;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Interpolation;

/// <summary>A number with its unit, or else a colour, and where it stands in a text.</summary>
internal readonly record struct ValuePart(int Start, int End, double Number, string Unit, CssColor? Color);

/// <summary>A value as text, cut into the parts that can move and the words between them.</summary>
internal sealed class WrittenValue
{
    private readonly string _text;
    private readonly List<ValuePart> _parts = [];

    private WrittenValue(string text) => _text = text;

    public int Count => _parts.Count;

    private int EndOfLastPart => _parts.Count > 0 ? _parts[^1].End : 0;

    public ValuePart this[int index] => _parts[index];

    /// <summary>The parts are CSS's colours and numbers. A digit in a name or a URL is not one.</summary>
    public static WrittenValue OfCss(string css, Budget budget)
    {
        var value = new WrittenValue(css.Trim());
        value.CutTokens(CssTokenizer.Read(value._text, budget), offset: 0, budget);
        return value;
    }

    /// <summary>Every number is a part and every letter a word, as in path data.</summary>
    public static WrittenValue OfNumbers(string text)
    {
        var value = new WrittenValue(text);
        var at = 0;
        while (at < text.Length)
        {
            var end = value.EndOfNumber(at);
            if (end > at)
            {
                value.AddNumber(at, end, end);
            }

            at = Math.Max(end, at + 1);
        }

        return value;
    }

    /// <summary>Whether a function has no brackets among its arguments.</summary>
    public static bool IsFlat(CssToken function) =>
        !function.Children.Holds(token =>
            token.Kind is CssTokenKind.Function or CssTokenKind.Parentheses or CssTokenKind.Url
        );

    /// <param name="index">Of a part, or <see cref="Count"/> for the words after the last.</param>
    public ReadOnlySpan<char> WordsBefore(int index)
    {
        var start = index > 0 ? _parts[index - 1].End : 0;
        var end = index < Count ? _parts[index].Start : _text.Length;
        return _text.AsSpan(start..end);
    }

    /// <summary>
    /// One with <c>var()</c> or <c>calc()</c> in it is not read as a whole: its numbers move one by one.
    /// </summary>
    private static bool IsPlainColorFunction(CssToken token) =>
        token.Name
            is "rgb"
                or "rgba"
                or "hsl"
                or "hsla"
                or "hwb"
                or "lab"
                or "lch"
                or "oklab"
                or "oklch"
                or "color"
        && IsFlat(token);

    /// <param name="offset">Where the text that the tokens were read from begins.</param>
    private void CutTokens(ValueList<CssToken> tokens, int offset, Budget budget)
    {
        foreach (var token in tokens)
        {
            var start = offset + token.Start;
            var end = offset + token.End;
            if (start < EndOfLastPart || token.IsFunction("url"))
            {
                continue;
            }

            switch (token.Kind)
            {
                case CssTokenKind.Number or CssTokenKind.Percentage or CssTokenKind.Dimension:
                    CutAdjoiningNumbers(start);
                    break;
                case CssTokenKind.Ident when EndsInsideNumber(end):
                    CutAdjoiningNumbers(EndOfLetters(start));
                    break;
                case CssTokenKind.Ident or CssTokenKind.Hash:
                case CssTokenKind.Function when IsPlainColorFunction(token):
                    AddIfColor(start, end, budget);
                    break;
                case CssTokenKind.String or CssTokenKind.Bad when _text[start] is '"' or '\'':
                    CutString(start, end, budget);
                    break;
                default:
                    CutTokens(token.Children, offset, budget);
                    break;
            }
        }
    }

    /// <summary>What is in quotes moves too, since <c>path()</c> keeps its data there.</summary>
    private void CutString(int start, int end, Budget budget)
    {
        var content = _text[(start + 1)..end].TrimEnd(_text[start]);
        CutTokens(CssTokenizer.Read(content, budget), start + 1, budget);
    }

    /// <summary>
    /// Path data runs its numbers together. To CSS, <c>1L2.5</c> is 1 with the unit <c>L2</c>, and then 0.5.
    /// So here a unit is only letters, and another number may follow it at once.
    /// </summary>
    private void CutAdjoiningNumbers(int start)
    {
        for (var end = EndOfNumber(start); end > start; end = EndOfNumber(start))
        {
            // As JavaScript reads it, a number may end in a point.
            if (CharAt(end) == '.' && !_text.AsSpan(start..end).ContainsAny(".eE"))
            {
                end++;
            }

            var endOfUnit = CharAt(end) == '%' ? end + 1 : EndOfLetters(end);
            AddNumber(start, end, endOfUnit);
            start = endOfUnit;
        }
    }

    /// <summary>As the name <c>M1</c> does in the path data <c>M1.5 2</c>.</summary>
    private bool EndsInsideNumber(int end) =>
        char.IsAsciiDigit(_text[end - 1]) && CharAt(end) == '.' && char.IsAsciiDigit(CharAt(end + 1));

    private void AddNumber(int start, int end, int endOfUnit)
    {
        var number = double.Parse(_text.AsSpan(start..end), NumberStyles.Float, CultureInfo.InvariantCulture);
        _parts.Add(new ValuePart(start, endOfUnit, number, _text[end..endOfUnit], Color: null));
    }

    private void AddIfColor(int start, int end, Budget budget)
    {
        if (ColorGrammar.ParseExact(_text[start..end], budget) is { } color)
        {
            _parts.Add(new ValuePart(start, end, Number: 0, Unit: "", color));
        }
    }

    /// <summary>See https://www.w3.org/TR/css-syntax-3/#consume-number.</summary>
    /// <returns><paramref name="start"/> if no number begins there.</returns>
    private int EndOfNumber(int start)
    {
        var first = EndOfSign(start);
        var firstDigit = CharAt(first) == '.' ? first + 1 : first;
        if (!char.IsAsciiDigit(CharAt(firstDigit)))
        {
            return start;
        }

        var end = EndOfDigits(first);
        if (CharAt(end) == '.' && char.IsAsciiDigit(CharAt(end + 1)))
        {
            end = EndOfDigits(end + 1);
        }

        var exponent = EndOfSign(end + 1);
        var hasExponent = CharAt(end) is 'e' or 'E' && char.IsAsciiDigit(CharAt(exponent));
        return hasExponent ? EndOfDigits(exponent) : end;
    }

    private int EndOfSign(int at) => CharAt(at) is '+' or '-' ? at + 1 : at;

    private int EndOfDigits(int at)
    {
        while (char.IsAsciiDigit(CharAt(at)))
        {
            at++;
        }

        return at;
    }

    private int EndOfLetters(int at)
    {
        while (char.IsAsciiLetter(CharAt(at)))
        {
            at++;
        }

        return at;
    }

    private char CharAt(int at) => at < _text.Length ? _text[at] : '\0';
}
