namespace FrameFarm.Html.Text.Words;

/// <summary>
/// Liang's patterns, as in TeX. Each gives weights to the gaps between its letters, and a word may break at a
/// gap whose greatest weight is odd. A full stop stands for an end of the word.
/// </summary>
internal sealed class HyphenPatterns
{
    /// <summary>No language has a longer pattern, and a word's cost grows with the longest.</summary>
    private const int MostLetters = 64;

    private readonly Dictionary<string, byte[]> _weights = [];
    private int _longest;

    public bool IsEmpty => _weights.Count == 0;

    /// <param name="pattern">Letters with digits among them, such as <c>hy3ph</c>.</param>
    public void Add(string pattern)
    {
        var letters = string.Concat(pattern.Where(unit => !char.IsAsciiDigit(unit)));
        if (letters.Length > MostLetters)
        {
            return;
        }

        var weights = _weights.GetValueOrDefault(letters) ?? new byte[letters.Length + 1];
        var gap = 0;
        foreach (var unit in pattern)
        {
            if (char.IsAsciiDigit(unit))
            {
                weights[gap] = Math.Max(weights[gap], (byte)(unit - '0'));
            }
            else
            {
                gap++;
            }
        }

        _weights[letters] = weights;
        _longest = Math.Max(_longest, letters.Length);
    }

    /// <summary>For each place where the word may break, the count of the letters before it.</summary>
    /// <param name="margin">The fewest letters to leave at either end.</param>
    public IEnumerable<int> PlacesIn(string word, int margin)
    {
        var marked = $".{word}.";
        var greatest = new byte[marked.Length + 1];
        var patterns = _weights.GetAlternateLookup<ReadOnlySpan<char>>();
        for (var start = 0; start < marked.Length; start++)
        {
            for (var length = 1; length <= Math.Min(_longest, marked.Length - start); length++)
            {
                patterns.TryGetValue(marked.AsSpan(start, length), out var weights);
                for (var gap = 0; gap < weights?.Length; gap++)
                {
                    greatest[start + gap] = Math.Max(greatest[start + gap], weights[gap]);
                }
            }
        }

        var count = Math.Max(0, word.Length - (2 * margin) + 1);
        return Enumerable.Range(margin, count).Where(place => greatest[place + 1] % 2 == 1);
    }
}
