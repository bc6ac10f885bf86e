using static FrameFarm.Html.Text.Unicode.BidiClass;

namespace FrameFarm.Html.Text.Unicode;

/// <summary>
/// The Unicode bidirectional algorithm (UAX #9). Text at an odd level runs from right to left.
/// </summary>
internal static class Bidi
{
    private const int DeepestLevel = 125;

    /// <summary>False if all of the text would be at level zero in a left-to-right paragraph.</summary>
    public static bool IsNeeded(ReadOnlySpan<char> text)
    {
        const char FirstRightToLeft = '\u0590';
        for (var i = text.IndexOfAnyInRange(FirstRightToLeft, char.MaxValue); i >= 0 && i < text.Length; i++)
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
        var classes = new BidiClass[text.Length];
        for (var i = 0; i < text.Length; i++)
        {
            classes[i] =
                i > 0 && char.IsSurrogatePair(text[i - 1], text[i])
                    ? BN
                    : CharacterData.Of(Characters.At(text, i)).Bidi;
        }

        var paragraph = (byte)(isRightToLeft ?? StartsRightToLeft(classes) ? 1 : 0);
        var resolved = (BidiClass[])classes.Clone();
        var embedded = EmbeddingLevels(resolved, paragraph);
        foreach (var sequence in IsolatingRunSequences(classes, resolved, embedded))
        {
            var first = sequence[0];
            var last = sequence[^1];
            var before = resolved.AsSpan(0, first).LastIndexOfAnyExcept(BN);
            var after = classes[last] is LRI or RLI or FSI
                ? -1
                : resolved.AsSpan(last + 1).IndexOfAnyExcept(BN);
            new BidiSequence(text, sequence, resolved, embedded[first]).Resolve(
                before < 0 ? paragraph : embedded[before],
                after < 0 ? paragraph : embedded[last + 1 + after],
                levels
            );
        }

        ResetInvisibles(classes, resolved, paragraph, levels);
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
            for (int start = 0, end = 0; start < runs.Length; start = ++end)
            {
                while (end < runs.Length && levelOf(runs[end]) >= level)
                {
                    end++;
                }

                runs[start..end].Reverse();
            }
        }
    }

    /// <summary>P2 and P3, which stop at the end of the isolate that the text is in.</summary>
    private static bool StartsRightToLeft(ReadOnlySpan<BidiClass> classes, bool isInIsolate = false)
    {
        var depth = 0;
        foreach (var kind in classes)
        {
            if (depth == 0 && (kind is L or R or AL || (kind == PDI && isInIsolate)))
            {
                return kind is R or AL;
            }

            depth +=
                kind is LRI or RLI or FSI ? 1
                : kind == PDI && depth > 0 ? -1
                : 0;
        }

        return false;
    }

    /// <summary>X1 to X9. Overrides are written into the classes, and what X9 removes becomes BN.</summary>
    private static byte[] EmbeddingLevels(BidiClass[] classes, byte paragraph)
    {
        var levels = new byte[classes.Length];
        var stack = new List<(byte Level, BidiClass? Override, bool IsIsolate)> { (paragraph, null, false) };
        var excessIsolates = 0;
        var excessEmbeddings = 0;
        for (var i = 0; i < classes.Length; i++)
        {
            var kind = classes[i];
            if (kind == PDI && excessIsolates > 0)
            {
                excessIsolates--;
            }
            else if (kind == PDI && stack.FindLastIndex(entry => entry.IsIsolate) is > 0 and var isolate)
            {
                excessEmbeddings = 0;
                stack.RemoveRange(isolate, stack.Count - isolate);
            }
            else if (kind == PDF && excessIsolates == 0 && excessEmbeddings > 0)
            {
                excessEmbeddings--;
            }
            else if (kind == PDF && excessIsolates == 0 && stack is [_, .., { IsIsolate: false }])
            {
                stack.RemoveAt(stack.Count - 1);
            }

            levels[i] = kind == B ? paragraph : stack[^1].Level;
            classes[i] = kind is BN or LRE or LRO or RLE or RLO or PDF ? BN : stack[^1].Override ?? kind;
            if (kind is not (LRE or LRO or RLE or RLO or LRI or RLI or FSI))
            {
                continue;
            }

            var isIsolate = kind is LRI or RLI or FSI;
            var isOdd =
                kind is RLE or RLO or RLI
                || (kind == FSI && StartsRightToLeft(classes.AsSpan(i + 1), isInIsolate: true));
            var next = isOdd ? (levels[i] + 1) | 1 : (levels[i] + 2) & ~1;
            if (next <= DeepestLevel && excessIsolates + excessEmbeddings == 0)
            {
                stack.Add(
                    (
                        (byte)next,
                        kind == RLO ? R
                        : kind == LRO ? L
                        : null,
                        isIsolate
                    )
                );
            }
            else if (isIsolate)
            {
                excessIsolates++;
            }
            else if (excessIsolates == 0)
            {
                excessEmbeddings++;
            }
        }

        return levels;
    }

    /// <summary>X10: runs of one level, joined across the isolates inside them.</summary>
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
                sequences.Add(current = []);
            }

            current.Add(i);
            if (classes[i] is LRI or RLI or FSI)
            {
                interrupted.Push(current);
            }
        }

        return sequences;
    }

    /// <summary>
    /// Removed characters join the one before them. L1: tabs, and spaces before a tab or the end, follow the
    /// paragraph.
    /// </summary>
    private static void ResetInvisibles(
        BidiClass[] classes,
        BidiClass[] resolved,
        byte paragraph,
        Span<byte> levels
    )
    {
        for (var i = 0; i < classes.Length; i++)
        {
            levels[i] =
                resolved[i] != BN ? levels[i]
                : i > 0 ? levels[i - 1]
                : paragraph;
        }

        var isTrailing = true;
        for (var i = classes.Length - 1; i >= 0; i--)
        {
            isTrailing = classes[i] is S or B || (isTrailing && classes[i] is WS or >= LRE);
            levels[i] = isTrailing ? paragraph : levels[i];
        }
    }
}
