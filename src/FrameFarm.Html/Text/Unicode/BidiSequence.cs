using System.Globalization;
using HarfBuzzSharp;
using static FrameFarm.Html.Text.Unicode.BidiClass;

namespace FrameFarm.Html.Text.Unicode;

/// <summary>
/// Resolves the levels within one isolating run sequence: the W, N and I rules of UAX #9
/// (https://www.unicode.org/reports/tr9/#Resolving_Weak_Types).
/// </summary>
/// <param name="offsets">Where the sequence's characters are in the text.</param>
internal readonly ref struct BidiSequence(
    ReadOnlySpan<char> text,
    List<int> offsets,
    BidiClass[] classes,
    byte level
)
{
    /// <summary>BD16 fixes the size of its stack.</summary>
    private const int DeepestBrackets = 63;

    private readonly ReadOnlySpan<char> _text = text;
    private readonly BidiClass[] _types = Gather(classes, offsets);

    public void Resolve(byte levelBefore, byte levelAfter, Span<byte> levels)
    {
        // X10's sos and eos.
        var start = DirectionOf(Math.Max(level, levelBefore));
        var end = DirectionOf(Math.Max(level, levelAfter));
        ResolveMarks(start);
        ResolveArabic(start);
        ResolveSeparators();
        ResolveTerminators();
        ResolveEuropeanNumbers(start);
        ResolveBrackets(start);
        ResolveNeutrals(start, end);
        for (var i = 0; i < _types.Length; i++)
        {
            levels[offsets[i]] = (byte)(level + RiseOf(_types[i]));
        }
    }

    private static BidiClass[] Gather(BidiClass[] all, List<int> at) => [.. at.Select(offset => all[offset])];

    private static BidiClass DirectionOf(int level) => level % 2 == 0 ? L : R;

    /// <summary>Numbers count as right-to-left. Null for a neutral.</summary>
    private static BidiClass? Strong(BidiClass type) =>
        type switch
        {
            L => L,
            R or EN or AN => R,
            _ => null,
        };

    /// <summary>Two pairs of angle brackets are canonically the same, and so match each other.</summary>
    private static char Canonical(char character) =>
        character switch
        {
            '\u2329' => '\u3008',
            '\u232A' => '\u3009',
            _ => character,
        };

    /// <summary>W1: a mark takes the type of what it is on.</summary>
    private void ResolveMarks(BidiClass start)
    {
        var previous = start;
        foreach (ref var type in _types.AsSpan())
        {
            if (type == NSM)
            {
                type = previous.OpensIsolate() || previous == PDI ? ON : previous;
            }

            previous = type;
        }
    }

    /// <summary>W2 and W3: digits after an Arabic letter are an Arabic number, and the letter is R.</summary>
    private void ResolveArabic(BidiClass start)
    {
        var letter = start;
        foreach (ref var type in _types.AsSpan())
        {
            if (type is L or R or AL)
            {
                letter = type;
            }

            type = type switch
            {
                EN when letter == AL => AN,
                AL => R,
                _ => type,
            };
        }
    }

    /// <summary>W4: one separator between two numbers of a kind joins them.</summary>
    private void ResolveSeparators()
    {
        for (var i = 1; i + 1 < _types.Length; i++)
        {
            _types[i] = (_types[i - 1], _types[i], _types[i + 1]) switch
            {
                (EN, ES or CS, EN) => EN,
                (AN, CS, AN) => AN,
                _ => _types[i],
            };
        }
    }

    /// <summary>W5: signs such as $ and % join the European number on either side of them.</summary>
    private void ResolveTerminators()
    {
        for (var i = 1; i < _types.Length; i++)
        {
            if (_types[i] == ET && _types[i - 1] == EN)
            {
                _types[i] = EN;
            }
        }

        for (var i = _types.Length - 2; i >= 0; i--)
        {
            if (_types[i] == ET && _types[i + 1] == EN)
            {
                _types[i] = EN;
            }
        }
    }

    /// <summary>
    /// W7: digits after a left-to-right letter are L. W6 needs no step, since <see cref="Strong"/> takes the
    /// separators and terminators that are left for neutrals.
    /// </summary>
    private void ResolveEuropeanNumbers(BidiClass start)
    {
        var letter = start;
        foreach (ref var type in _types.AsSpan())
        {
            if (type is L or R)
            {
                letter = type;
            }
            else if (type == EN && letter == L)
            {
                type = L;
            }
        }
    }

    /// <summary>N0: both brackets of a pair take one direction.</summary>
    private void ResolveBrackets(BidiClass start)
    {
        var embedding = DirectionOf(level);
        foreach (var (open, close) in BracketPairs())
        {
            BidiClass? inside = null;
            for (var i = open + 1; i < close && inside != embedding; i++)
            {
                inside = Strong(_types[i]) ?? inside;
            }

            // Brackets round nothing strong stay neutral.
            if (inside is not { } direction)
            {
                continue;
            }

            // Round text that all runs against the embedding, they follow what comes before them.
            if (direction != embedding)
            {
                var before = _types.AsSpan(0, open).LastIndexOfAny([L, R, EN, AN]);
                direction = before < 0 ? start : Strong(_types[before])!.Value;
            }

            SetBracket(open, direction);
            SetBracket(close, direction);
        }
    }

    /// <summary>The marks on a bracket go with it.</summary>
    private void SetBracket(int index, BidiClass direction)
    {
        _types[index] = direction;
        for (var i = index + 1; i < _types.Length && classes[offsets[i]] == NSM; i++)
        {
            _types[i] = direction;
        }
    }

    /// <summary>BD16. The pairs come in the order of their opening brackets.</summary>
    private List<(int Open, int Close)> BracketPairs()
    {
        List<(int Open, int Close)> pairs = [];
        List<(int Closer, int Index)> open = [];
        for (var i = 0; i < _types.Length && open.Count <= DeepestBrackets; i++)
        {
            if (_types[i] != ON)
            {
                continue;
            }

            // BD14 and BD15: a paired bracket is opening or closing punctuation that has a mirror image.
            var character = Canonical(_text[offsets[i]]);
            var category = char.GetUnicodeCategory(character);
            if (category == UnicodeCategory.OpenPunctuation)
            {
                var closer = UnicodeFunctions.Default.GetMirroring(character);
                if (closer != character)
                {
                    open.Add((closer, i));
                }
            }
            else if (category == UnicodeCategory.ClosePunctuation)
            {
                var match = open.FindLastIndex(bracket => bracket.Closer == character);
                if (match >= 0)
                {
                    pairs.Add((open[match].Index, i));
                    open.RemoveRange(match, open.Count - match);
                }
            }
        }

        pairs.Sort();
        return pairs;
    }

    /// <summary>
    /// N1 and N2: neutrals take the direction on both sides of them, or else the embedding's.
    /// </summary>
    private void ResolveNeutrals(BidiClass start, BidiClass end)
    {
        var before = start;
        var firstNeutral = 0;
        for (var i = 0; i <= _types.Length; i++)
        {
            var strong = i < _types.Length ? Strong(_types[i]) : end;
            if (strong is { } after)
            {
                _types.AsSpan(firstNeutral..i).Fill(before == after ? after : DirectionOf(level));
                firstNeutral = i + 1;
                before = after;
            }
        }
    }

    /// <summary>I1 and I2: how far above the embedding level a character is.</summary>
    private int RiseOf(BidiClass type) =>
        (DirectionOf(level), type) switch
        {
            (L, L) or (R, R) => 0,
            (L, EN or AN) => 2,
            _ => 1,
        };
}
