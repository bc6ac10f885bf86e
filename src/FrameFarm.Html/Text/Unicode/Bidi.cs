using static FrameFarm.Html.Text.Unicode.BidiClass;

namespace FrameFarm.Html.Text.Unicode;

/// <summary>
/// The Unicode bidirectional algorithm, with the rule numbers of UAX #9
/// (https://www.unicode.org/reports/tr9/). Text at an odd level runs from right to left.
/// </summary>
internal static class Bidi
{
    /// <summary>False if all of the text would be at level zero in a left-to-right paragraph.</summary>
    public static bool IsNeeded(ReadOnlySpan<char> text)
    {
        const char StartOfHebrew = '\u0590';
        var first = text.IndexOfAnyInRange(StartOfHebrew, char.MaxValue);
        if (first < 0)
        {
            return false;
        }

        for (var i = first; i < text.Length; i++)
        {
            if (CharacterData.Of(Characters.At(text, i)).Bidi is R or AL or AN or RLE or RLO or RLI)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Gives each UTF-16 unit of one paragraph its level, and returns the paragraph's own.</summary>
    /// <param name="isRightToLeft">Null takes the direction of the first letter.</param>
    public static byte Resolve(ReadOnlySpan<char> text, bool? isRightToLeft, Span<byte> levels)
    {
        var classes = ClassesOf(text);
        isRightToLeft ??= BidiEmbeddings.StartsRightToLeft(classes, isInIsolate: false);
        var paragraph = (byte)(isRightToLeft.Value ? 1 : 0);
        var resolved = (BidiClass[])classes.Clone();
        var embedded = BidiEmbeddings.Resolve(resolved, paragraph);
        foreach (var sequence in IsolatingRunSequences(classes, resolved, embedded))
        {
            // X10: each end of a sequence takes its direction from its neighbour, or else from the paragraph.
            // An isolate that is never closed has no neighbour after it.
            var first = sequence[0];
            var last = sequence[^1];
            var before = resolved.AsSpan(0, first).LastIndexOfAnyExcept(BN);
            var after = resolved.AsSpan(last + 1).IndexOfAnyExcept(BN);
            var levelBefore = before < 0 ? paragraph : embedded[before];
            var levelAfter =
                after < 0 || classes[last].OpensIsolate() ? paragraph : embedded[last + 1 + after];
            new BidiSequence(text, sequence, resolved, embedded[first]).Resolve(
                levelBefore,
                levelAfter,
                levels
            );
        }

        LevelRemovedCharacters(resolved, paragraph, levels);
        ResetTrailingSpace(classes, paragraph, levels);
        return paragraph;
    }

    /// <summary>L2: puts the runs of one line in order from left to right.</summary>
    public static void Reorder<T>(Span<T> runs, Func<T, int> levelOf)
    {
        var highest = 0;
        foreach (var run in runs)
        {
            highest = Math.Max(highest, levelOf(run));
        }

        for (var level = highest; level > 0; level--)
        {
            var start = 0;
            while (start < runs.Length)
            {
                var end = start;
                while (end < runs.Length && levelOf(runs[end]) >= level)
                {
                    end++;
                }

                runs[start..end].Reverse();
                start = end + 1;
            }
        }
    }

    /// <summary>
    /// Both halves of a surrogate pair get the character's class. That changes no result, since no such
    /// character is of a class whose count matters, as that of separators and brackets does.
    /// </summary>
    private static BidiClass[] ClassesOf(ReadOnlySpan<char> text)
    {
        var classes = new BidiClass[text.Length];
        for (var i = 0; i < text.Length; i++)
        {
            var endsPair = i > 0 && char.IsSurrogatePair(text[i - 1], text[i]);
            classes[i] = endsPair ? classes[i - 1] : CharacterData.Of(Characters.At(text, i)).Bidi;
        }

        return classes;
    }

    /// <summary>BD13: runs of one level, joined across the isolates inside them.</summary>
    private static List<List<int>> IsolatingRunSequences(
        BidiClass[] classes,
        BidiClass[] resolved,
        byte[] levels
    )
    {
        List<List<int>> sequences = [];
        Stack<List<int>> interrupted = [];
        List<int>? current = null;
        for (var i = 0; i < classes.Length; i++)
        {
            if (resolved[i] == BN)
            {
                continue;
            }

            if (classes[i] == PDI && interrupted.TryPop(out var outer))
            {
                current = outer;
            }
            else if (current is null || levels[current[^1]] != levels[i])
            {
                current = [];
                sequences.Add(current);
            }

            current.Add(i);
            if (classes[i].OpensIsolate())
            {
                interrupted.Push(current);
            }
        }

        return sequences;
    }

    /// <summary>
    /// What X9 removes is still in the text, and joins the character before it (section 5.2).
    /// </summary>
    private static void LevelRemovedCharacters(BidiClass[] resolved, byte paragraph, Span<byte> levels)
    {
        for (var i = 0; i < resolved.Length; i++)
        {
            if (resolved[i] == BN)
            {
                levels[i] = i > 0 ? levels[i - 1] : paragraph;
            }
        }
    }

    /// <summary>
    /// L1: tabs, and all that is blank before a tab or the end, take the paragraph's level.
    /// </summary>
    private static void ResetTrailingSpace(BidiClass[] classes, byte paragraph, Span<byte> levels)
    {
        var isTrailing = true;
        for (var i = classes.Length - 1; i >= 0; i--)
        {
            var kind = classes[i];
            var isBlank = kind is WS or PDI || kind.OpensIsolate() || kind.IsRemoved();
            isTrailing = kind is S or B || (isTrailing && isBlank);
            if (isTrailing)
            {
                levels[i] = paragraph;
            }
        }
    }
}
