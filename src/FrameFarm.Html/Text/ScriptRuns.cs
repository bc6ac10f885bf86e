using FrameFarm.Html.Text.Unicode;
using HarfBuzzSharp;

namespace FrameFarm.Html.Text;

/// <summary>A stretch of text in one script, that is either all emoji or has none.</summary>
internal readonly record struct ScriptRun(int Start, int End, Script Script, bool IsEmoji);

internal static class ScriptRuns
{
    private const char FirstAfterLatin = '\u0370';

    /// <summary>
    /// Spaces, digits and punctuation belong to the script before them, or at the start to the one after.
    /// </summary>
    public static List<ScriptRun> Of(ReadOnlySpan<char> text, int start, int end)
    {
        if (!text[start..end].ContainsAnyInRange(FirstAfterLatin, char.MaxValue))
        {
            return [new ScriptRun(start, end, Script.Latin, IsEmoji: false)];
        }

        List<ScriptRun> runs = [];
        for (int from = start, to; from < end; from = to)
        {
            to = Characters.GraphemeEnd(text[..end], from);
            var script = ScriptOf(Characters.At(text, from));
            var isEmoji = IsEmoji(text[from..to]);
            if (
                runs is [.., var last]
                && last.IsEmoji == isEmoji
                && (script == last.Script || script == Script.Common || last.Script == Script.Common)
            )
            {
                runs[^1] = last with { End = to, Script = script == Script.Common ? last.Script : script };
            }
            else
            {
                runs.Add(new ScriptRun(from, to, script, isEmoji));
            }
        }

        return runs;
    }

    /// <summary>Its letters join, so that space between them would break the words apart.</summary>
    public static bool IsCursive(int character) =>
        character is >= '\u0600' and <= '\u08FF' or >= '\uFB50' and <= '\uFEFC'
        && ScriptOf(character) is var script
        && (script == Script.Arabic || script == Script.Syriac || script == Script.Nko);

    private static Script ScriptOf(int character) =>
        UnicodeFunctions.Default.GetScript(character) switch
        {
            var script when script == Script.Inherited || script == Script.Unknown => Script.Common,
            var script when script == Script.Katakana => Script.Hiragana,
            var script => script,
        };

    private static bool IsEmoji(ReadOnlySpan<char> grapheme)
    {
        var first = Characters.At(grapheme, 0);
        var data = CharacterData.Of(first);
        return !grapheme.Contains(Characters.AsText)
            && (
                data.IsEmojiByDefault
                || grapheme.Contains(Characters.AsEmoji)
                || (data.IsPictographic && grapheme.Length > Characters.Length(first))
            );
    }
}
