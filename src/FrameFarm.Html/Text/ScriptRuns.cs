using FrameFarm.Html.Text.Unicode;
using HarfBuzzSharp;

namespace FrameFarm.Html.Text;

/// <summary>A stretch of text in one script, that is either all emoji or has none.</summary>
internal readonly record struct ScriptRun(int Start, int End, Script Script, bool IsEmoji);

/// <summary>Splits text by script (UAX #24), since HarfBuzz shapes one at a time.</summary>
internal static class ScriptRuns
{
    /// <summary>
    /// Where Greek starts. Text with nothing from here on is taken as Latin, with no look-up.
    /// </summary>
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
            if (runs is [.., var last] && last.IsEmoji == isEmoji && CanShareRun(last.Script, script))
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
    public static bool IsCursive(int character)
    {
        // The blocks from Arabic to Arabic Extended-A, and the Arabic presentation forms.
        if (character is not ((>= '\u0600' and <= '\u08FF') or (>= '\uFB50' and <= '\uFEFC')))
        {
            return false;
        }

        var script = ScriptOf(character);
        return script == Script.Arabic || script == Script.Syriac || script == Script.Nko;
    }

    private static bool CanShareRun(Script first, Script second) =>
        first == second || first == Script.Common || second == Script.Common;

    private static Script ScriptOf(int character)
    {
        var script = UnicodeFunctions.Default.GetScript(character);
        if (script == Script.Inherited || script == Script.Unknown)
        {
            return Script.Common;
        }

        // OpenType has one script for both kinds of kana.
        return script == Script.Katakana ? Script.Hiragana : script;
    }

    /// <summary>Whether the grapheme has emoji presentation, by UTS #51.</summary>
    private static bool IsEmoji(ReadOnlySpan<char> grapheme)
    {
        if (grapheme.Contains(Characters.AsText))
        {
            return false;
        }

        var first = Characters.At(grapheme, 0);
        var data = CharacterData.Of(first);

        // A pictograph that is text by default becomes an emoji with a skin tone or a joiner after it.
        var isSequence = data.IsPictographic && grapheme.Length > Characters.Length(first);
        return data.IsEmojiByDefault || isSequence || grapheme.Contains(Characters.AsEmoji);
    }
}
