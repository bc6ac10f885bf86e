using System.Runtime.CompilerServices;

namespace FrameFarm.Media.Png;

/// <summary>
/// A canonical Huffman code (https://www.rfc-editor.org/rfc/rfc1951#section-3.2.2) that is fitted again and
/// again to new counts.
/// </summary>
internal sealed class HuffmanCode(int symbolCount, int maxLength)
{
    private const int SymbolBits = 16;

    /// <summary>How often each symbol occurs. Fill it, then call <see cref="Fit"/>.</summary>
    public int[] Counts { get; } = new int[symbolCount];

    public byte[] Lengths { get; } = new byte[symbolCount];

    /// <summary>Each symbol's code with its bits reversed, as deflate writes them.</summary>
    public ushort[] Bits { get; } = new ushort[symbolCount];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fit()
    {
        // Each leaf is its count above its symbol, so that sorting leaves no ties.
        Span<long> leaves = stackalloc long[symbolCount];
        var leafCount = 0;
        for (var symbol = 0; symbol < symbolCount; symbol++)
        {
            // Decoders want a complete code, which takes two symbols at least.
            if (Counts[symbol] > 0 || symbol < 2)
            {
                leaves[leafCount++] = ((long)Counts[symbol] << SymbolBits) | (uint)symbol;
            }
        }

        leaves = leaves[..leafCount];
        leaves.Sort();

        // Raising the lowest counts makes the tree shallower, at a cost too small to need an optimal method.
        var leastWeight = 1L;
        while (!TryFitLengths(leaves, leastWeight))
        {
            leastWeight *= 4;
        }

        AssignBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryFitLengths(ReadOnlySpan<long> leaves, long leastWeight)
    {
        var leafCount = leaves.Length;
        Span<int> depths = stackalloc int[(2 * leafCount) - 1];
        MeasureDepths(leaves, leastWeight, depths);
        if (depths[..leafCount].ContainsAnyExceptInRange(0, maxLength))
        {
            return false;
        }

        Array.Clear(Lengths);
        for (var leaf = 0; leaf < leafCount; leaf++)
        {
            Lengths[(ushort)leaves[leaf]] = (byte)depths[leaf];
        }

        return true;
    }

    /// <summary>
    /// Branches are made in order of weight, so the lightest node heads either the leaves or the branches.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MeasureDepths(ReadOnlySpan<long> leaves, long leastWeight, Span<int> depths)
    {
        Span<long> weights = stackalloc long[depths.Length];
        Span<int> parents = stackalloc int[depths.Length];
        for (var leaf = 0; leaf < leaves.Length; leaf++)
        {
            weights[leaf] = Math.Max(leaves[leaf] >> SymbolBits, leastWeight);
        }

        var nextLeaf = 0;
        var nextBranch = leaves.Length;
        for (var branch = leaves.Length; branch < depths.Length; branch++)
        {
            for (var side = 0; side < 2; side++)
            {
                var takeLeaf =
                    nextLeaf < leaves.Length
                    && (nextBranch == branch || weights[nextLeaf] <= weights[nextBranch]);
                var child = takeLeaf ? nextLeaf++ : nextBranch++;
                weights[branch] += weights[child];
                parents[child] = branch;
            }
        }

        // The root is last, and every parent comes after its children.
        for (var node = depths.Length - 2; node >= 0; node--)
        {
            depths[node] = depths[parents[node]] + 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AssignBits()
    {
        // Steps 1 and 2 of the RFC, in one array: each length is counted a place further on, and the counts
        // then become the first code of each length. Symbols of no length take no code.
        Span<int> next = stackalloc int[maxLength + 2];
        foreach (var length in Lengths)
        {
            next[length + 1]++;
        }

        next[1] = 0;
        for (var length = 2; length <= maxLength; length++)
        {
            next[length] = (next[length - 1] + next[length]) << 1;
        }

        // Step 3.
        for (var symbol = 0; symbol < symbolCount; symbol++)
        {
            var code = next[Lengths[symbol]]++;
            var reversed = 0;
            for (var bit = 0; bit < Lengths[symbol]; bit++)
            {
                reversed = (reversed << 1) | ((code >> bit) & 1);
            }

            Bits[symbol] = (ushort)reversed;
        }
    }
}
