using System.Globalization;
using FrameFarm.Html.Text.Unicode;
using ICU4N.Globalization;
using ICU4N.Text;

namespace FrameFarm.Html.Text.Words;

/// <summary>
/// Finds the words of Thai, Lao, Khmer and Burmese, which put no spaces between them. The dictionaries are
/// ICU4N's own and not the machine's, and are loaded by the first text that needs them.
/// </summary>
internal static class WordDictionary
{
    private const char FirstThai = '\u0E00';
    private const char LastKhmer = '\u17FF';

    /// <summary>ICU4N cannot start in a program that allows no culture but the invariant one.</summary>
    private static readonly Lazy<bool> HasCultures = new(CanMakeCulture);

    public static bool IsUsable => HasCultures.Value;

    public static bool IsNeeded(ReadOnlySpan<char> text)
    {
        // Most text is ruled out by its range alone.
        var first = text.IndexOfAnyInRange(FirstThai, LastKhmer);
        foreach (var unit in first < 0 ? [] : text[first..])
        {
            if (IsUnspaced(unit))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The offsets between two letters of these scripts at which a word starts.</summary>
    public static IEnumerable<int> WordStarts(string text)
    {
        var words = BreakIterator.GetLineInstance(UCultureInfo.InvariantCulture);
        words.SetText(text);
        for (var at = words.Next(); at != BreakIterator.Done && at < text.Length; at = words.Next())
        {
            if (IsUnspaced(text[at - 1]) && IsUnspaced(text[at]))
            {
                yield return at;
            }
        }
    }

    private static bool IsUnspaced(char unit) =>
        unit is >= FirstThai and <= LastKhmer && CharacterData.Of(unit).Break == BreakClass.SA;

    private static bool CanMakeCulture()
    {
        try
        {
            _ = new CultureInfo("en");
            return true;
        }
        catch (CultureNotFoundException)
        {
            return false;
        }
    }
}
