using static FrameFarm.Html.Text.Unicode.BidiClass;

namespace FrameFarm.Html.Text.Unicode;

/// <summary>
/// Follows the embeddings, overrides and isolates of a paragraph: rules X1 to X9 of UAX #9
/// (https://www.unicode.org/reports/tr9/#Explicit_Levels_and_Directions).
/// </summary>
internal ref struct BidiEmbeddings
{
    /// <summary>BD2's max_depth.</summary>
    private const int DeepestLevel = 125;

    private readonly List<Status> _stack;

    // What was opened beyond the deepest level is only counted, so that its end can be matched.
    private int _excessIsolates;
    private int _excessEmbeddings;

    /// <summary>X1.</summary>
    private BidiEmbeddings(byte paragraph) =>
        _stack = [new Status(paragraph, Override: null, IsIsolate: false)];

    private readonly Status Current => _stack[^1];

    private readonly bool HasOverflowed => _excessIsolates > 0 || _excessEmbeddings > 0;

    /// <summary>
    /// Gives each character's embedding level. Overrides are written into the classes, and what X9 removes
    /// becomes BN.
    /// </summary>
    public static byte[] Resolve(BidiClass[] classes, byte paragraph)
    {
        var levels = new byte[classes.Length];
        var embeddings = new BidiEmbeddings(paragraph);
        for (var i = 0; i < classes.Length; i++)
        {
            var kind = classes[i];
            if (kind == PDI)
            {
                embeddings.CloseIsolate();
            }
            else if (kind == PDF)
            {
                embeddings.CloseEmbedding();
            }

            // X6, and X8: nothing reaches a paragraph separator. What opens or closes an isolate is outside
            // it.
            var status = kind == B ? embeddings._stack[0] : embeddings.Current;
            levels[i] = status.Level;
            classes[i] = kind.IsRemoved() ? BN : status.Override ?? kind;

            if (kind == FSI)
            {
                // X5c. Beyond the deepest level the direction plays no part, and each search could read to
                // the end.
                var isRightToLeft =
                    !embeddings.HasOverflowed && StartsRightToLeft(classes.AsSpan(i + 1), isInIsolate: true);
                embeddings.Open(isRightToLeft ? RLI : LRI);
            }
            else if (kind is LRE or LRO or RLE or RLO or LRI or RLI)
            {
                embeddings.Open(kind);
            }
        }

        return levels;
    }

    /// <summary>P2 and P3: the direction of the first letter that is in no inner isolate.</summary>
    /// <param name="isInIsolate">The search stops at the end of the isolate that the text starts in.</param>
    public static bool StartsRightToLeft(ReadOnlySpan<BidiClass> classes, bool isInIsolate)
    {
        var depth = 0;
        foreach (var kind in classes)
        {
            if (kind.OpensIsolate())
            {
                depth++;
            }
            else if (depth > 0)
            {
                depth -= kind == PDI ? 1 : 0;
            }
            else if (kind is L or R or AL || (kind == PDI && isInIsolate))
            {
                return kind is R or AL;
            }
        }

        return false;
    }

    /// <summary>X2 to X5b.</summary>
    private void Open(BidiClass kind)
    {
        var nextOdd = (Current.Level + 1) | 1;
        var nextEven = (Current.Level + 2) & ~1;
        var level = kind is RLE or RLO or RLI ? nextOdd : nextEven;
        if (level <= DeepestLevel && !HasOverflowed)
        {
            BidiClass? forced = kind switch
            {
                RLO => R,
                LRO => L,
                _ => null,
            };
            _stack.Add(new Status((byte)level, forced, kind.OpensIsolate()));
        }
        else if (kind.OpensIsolate())
        {
            _excessIsolates++;
        }
        else if (_excessIsolates == 0)
        {
            _excessEmbeddings++;
        }
    }

    /// <summary>X6a: the embeddings that are still open in the isolate end with it.</summary>
    private void CloseIsolate()
    {
        if (_excessIsolates > 0)
        {
            _excessIsolates--;
            return;
        }

        var isolate = _stack.FindLastIndex(status => status.IsIsolate);
        if (isolate >= 0)
        {
            _excessEmbeddings = 0;
            _stack.RemoveRange(isolate, _stack.Count - isolate);
        }
    }

    /// <summary>X7.</summary>
    private void CloseEmbedding()
    {
        if (_excessIsolates > 0)
        {
            return;
        }

        if (_excessEmbeddings > 0)
        {
            _excessEmbeddings--;
        }
        else if (_stack.Count > 1 && !Current.IsIsolate)
        {
            _stack.RemoveAt(_stack.Count - 1);
        }
    }

    /// <summary>An entry of the directional status stack.</summary>
    private readonly record struct Status(byte Level, BidiClass? Override, bool IsIsolate);
}
