using System.Globalization;
using System.Text;

namespace FrameFarm.Html.Text.Words;

/// <summary>
/// Finds where the words of one language may be hyphenated, from a file in the format of Hunspell's Hyphen
/// library: an encoding's name, and then settings and patterns, one to a line.
/// </summary>
internal sealed class Hyphenator
{
    /// <summary>The fewest letters to leave at either end of a compound's part.</summary>
    private const int PartMargin = 2;

    /// <summary>Those before <c>NEXTLEVEL</c>, which find the parts of a compound.</summary>
    private readonly HyphenPatterns _compounds = new();

    private readonly HyphenPatterns _syllables = new();

    public Hyphenator(ReadOnlySpan<byte> file)
    {
        foreach (var written in EncodingOf(file).GetString(file).Split('\n', '\r').Skip(1))
        {
            switch (written.Trim().Split(' '))
            {
                case ["NEXTLEVEL"]:
                    (_compounds, _syllables) = (_syllables, new HyphenPatterns());
                    break;
                case ["LEFTHYPHENMIN", var count] when Count(count) is { } before:
                    FewestBefore = before;
                    break;
                case ["RIGHTHYPHENMIN", var count] when Count(count) is { } after:
                    FewestAfter = after;
                    break;

                // A pattern with a slash changes the word's spelling, which browsers do not do either.
                case [[not ('%' or '#'), ..] pattern] when !pattern.Contains('/'):
                    _syllables.Add(pattern);
                    break;
            }
        }
    }

    public bool IsEmpty => _compounds.IsEmpty && _syllables.IsEmpty;

    /// <summary>The fewest letters that the language leaves before a hyphen.</summary>
    public int FewestBefore { get; } = 2;

    public int FewestAfter { get; } = 2;

    /// <summary>For each place in a word in lower case, the count of the letters before it.</summary>
    public IEnumerable<int> PlacesIn(string word)
    {
        var start = 0;
        foreach (var end in _compounds.PlacesIn(word, PartMargin).Append(word.Length))
        {
            var margin = end - start == word.Length ? 1 : PartMargin;
            foreach (var place in _syllables.PlacesIn(word[start..end], margin))
            {
                yield return start + place;
            }

            if (end < word.Length)
            {
                yield return end;
            }

            start = end;
        }
    }

    private static int? Count(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var count) && count > 0 ? count : null;

    private static Encoding EncodingOf(ReadOnlySpan<byte> file)
    {
        var firstLine = file[..Math.Max(0, file.IndexOfAny("\r\n"u8))];
        var name = Encoding.ASCII.GetString(firstLine).Trim().Replace("ISO8859", "ISO-8859");
        return name == "ISO-8859-1"
            ? Encoding.Latin1
            : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.UTF8;
    }
}
