using System.Globalization;
using HarfBuzzSharp;
using static FrameFarm.Html.Text.Unicode.BidiClass;

namespace FrameFarm.Html.Text.Unicode;

/// <summary>
/// Resolves the levels within one isolating run sequence. The rules are numbered as in UAX #9.
/// </summary>
/// <param name="offsets">Where the sequence's characters are in the text.</param>
internal readonly ref struct BidiSequence(
    ReadOnlySpan<char> text,
    List<int> offsets,
    BidiClass[] classes,
    byte level
)
{
    private const int DeepestBrackets = 63;

    private readonly ReadOnlySpan<char> _text = text;
    private readonly BidiClass[] _types = Gather(classes, offsets);

    public void Resolve(byte levelBefore, byte levelAfter, Span<byte> levels)
    {
        var start = DirectionOf(Math.Max(level, levelBefore));
        var end = DirectionOf(Math.Max(level, levelAfter));
        ResolveWeakTypes(start);
        ResolveBrackets(start);
        ResolveNeutrals(start, end);
        for (var i = 0; i < _types.Length; i++)
        {
            var rise =
                level % 2 == 1
                    ? (_types[i] == R ? 0 : 1)
                    : _types[i] switch
                    {
                        L => 0,
                        R => 1,
                        _ => 2,
                    };
            levels[offsets[i]] = (byte)(level + rise);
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

    /// <summary>W1 to W7.</summary>
    private void ResolveWeakTypes(BidiClass start)
    {
        var types = _types;
        var previous = start;
        var letter = start;
        for (var i = 0; i < types.Length; i++)
        {
            previous =
                types[i] != NSM ? types[i]
                : previous is LRI or RLI or FSI or PDI ? ON
                : previous;
            letter = previous is L or R or AL ? previous : letter;
            types[i] =
                previous == AL ? R
                : previous == EN && letter == AL ? AN
                : previous;
        }

        for (var i = 1; i + 1 < types.Length; i++)
        {
            types[i] = (types[i - 1], types[i], types[i + 1]) switch
            {
                (EN, ES or CS, EN) => EN,
                (AN, CS, AN) => AN,
                _ => types[i],
            };
        }

        for (var i = 1; i < types.Length; i++)
        {
            types[i] = types[i] == ET && types[i - 1] == EN ? EN : types[i];
        }

        for (var i = types.Length - 2; i >= 0; i--)
        {
            types[i] = types[i] == ET && types[i + 1] == EN ? EN : types[i];
        }

        letter = start;
        for (var i = 0; i < types.Length; i++)
        {
            letter = types[i] is L or R ? types[i] : letter;
            types[i] =
                types[i] is ES or ET or CS ? WS
                : types[i] == EN && letter == L ? L
                : types[i];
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

            if (inside is not { } direction)
            {
                continue;
            }

            if (direction != embedding)
            {
                var before = _types.AsSpan(0, open).LastIndexOfAny([L, R, EN, AN]);
                direction = before < 0 ? start : Strong(_types[before])!.Value;
            }

            foreach (var bracket in (ReadOnlySpan<int>)[open, close])
            {
                for (var i = bracket; i == bracket || (i < _types.Length && classes[offsets[i]] == NSM); i++)
                {
                    _types[i] = direction;
                }
            }
        }
    }

    /// <summary>BD16.</summary>
    private List<(int Open, int Close)> BracketPairs()
    {
        List<(int Open, int Close)> pairs = [];
        List<(int Closer, int Index)> open = [];
        for (var i = 0; i < _types.Length && open.Count <= DeepestBrackets; i++)
        {
            // Two pairs of angle brackets are canonically the same.
            var character = _text[offsets[i]] switch
            {
                '\u2329' => '\u3008',
                '\u232A' => '\u3009',
                var other => other,
            };
            var category = _types[i] == ON ? char.GetUnicodeCategory(character) : default;
            if (category == UnicodeCategory.OpenPunctuation)
            {
                open.Add((UnicodeFunctions.Default.GetMirroring(character), i));
            }
            else if (
                category == UnicodeCategory.ClosePunctuation
                && open.FindLastIndex(one => one.Closer == character) is >= 0 and var at
            )
            {
                pairs.Add((open[at].Index, i));
                open.RemoveRange(at, open.Count - at);
            }
        }

        pairs.Sort();
        return pairs;
    }

    /// <summary>N1 and N2.</summary>
    private void ResolveNeutrals(BidiClass before, BidiClass end)
    {
        for (int from = 0, i = 0; i <= _types.Length; i++)
        {
            if ((i < _types.Length ? Strong(_types[i]) : end) is { } after)
            {
                _types.AsSpan(from..i).Fill(before == after ? after : DirectionOf(level));
                from = i + 1;
                before = after;
            }
        }
    }
}
