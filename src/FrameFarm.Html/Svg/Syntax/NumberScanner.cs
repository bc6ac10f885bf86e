using System.Globalization;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Syntax;

/// <summary>
/// Reads SVG's lists of numbers, in which separators may be left out wherever that is unambiguous, as in
/// <c>1-.5.5</c>.
/// </summary>
internal ref struct NumberScanner(ReadOnlySpan<char> text)
{
    private const string Separators = " ,\t\r\n\f";

    private ReadOnlySpan<char> _rest = text.TrimStart(Separators);

    public readonly bool AtEnd => _rest.IsEmpty;

    /// <summary>The numbers up to the first thing that is not one.</summary>
    public static float[] ReadAll(ReadOnlySpan<char> text, out bool isWhole)
    {
        var scanner = new NumberScanner(text);
        var numbers = new List<float>();
        while (scanner.Number() is { } number)
        {
            numbers.Add(number);
        }

        isWhole = scanner.AtEnd;
        return [.. numbers];
    }

    public float? Number()
    {
        var end = SkipDigits(SkipSign(0));
        if (At(end) == '.')
        {
            end = SkipDigits(end + 1);
        }

        // Without a digit after it, an e starts a unit such as em.
        if (At(end) is 'e' or 'E' && char.IsAsciiDigit(At(SkipSign(end + 1))))
        {
            end = SkipDigits(SkipSign(end + 1));
        }

        var isNumber = float.TryParse(
            _rest[..end],
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var number
        );
        return isNumber && float.IsFinite(number) ? Take(end, number) : null;
    }

    public SKPoint? Point() => Number() is { } x && Number() is { } y ? new SKPoint(x, y) : null;

    /// <summary>An arc's flag, which is one digit even if more follow.</summary>
    public bool? Flag() => At(0) is '0' or '1' ? Take(1, At(0) == '1') : null;

    public char? Letter() => char.IsAsciiLetter(At(0)) ? Take(1, At(0)) : null;

    private T Take<T>(int length, T value)
    {
        _rest = _rest[length..].TrimStart(Separators);
        return value;
    }

    private readonly char At(int index) => index < _rest.Length ? _rest[index] : '\0';

    private readonly int SkipSign(int index) => At(index) is '+' or '-' ? index + 1 : index;

    private readonly int SkipDigits(int index)
    {
        while (char.IsAsciiDigit(At(index)))
        {
            index++;
        }

        return index;
    }
}
