using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FrameFarm.Media.Png;

/// <summary>
/// The code of each byte, in the form that is quickest to write: its bits at the top of a word, and their
/// number in the lowest four. Shifting by such a word and or-ing it in adds a code, and adding such words
/// adds their lengths. C# takes a shift modulo 64, so a shift by -n is one by 64 - n.
/// </summary>
internal readonly ref struct LiteralCodes
{
    /// <summary>The entries that the caller must give: one for each byte.</summary>
    public const int Room = 256;

    private readonly ref ulong _entries;

    public LiteralCodes(HuffmanCode code, Span<ulong> entries)
    {
        for (var value = 0; value < Room; value++)
        {
            entries[value] = ((ulong)code.Bits[value] << -code.Lengths[value]) | code.Lengths[value];
        }

        _entries = ref entries[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ref BitWriter writer, ReadOnlySpan<byte> literals)
    {
        foreach (ref readonly var eight in MemoryMarshal.Cast<byte, InlineArray8<byte>>(literals))
        {
            var first = Join(eight[0], eight[1], eight[2], eight[3], out var firstCount);
            var second = Join(eight[4], eight[5], eight[6], eight[7], out var secondCount);
            if (firstCount + secondCount <= BitWriter.MostBits)
            {
                writer.Write(first | (second << firstCount), firstCount + secondCount);
            }
            else
            {
                writer.Write(first, firstCount);
                writer.Write(second, secondCount);
            }
        }

        foreach (var literal in literals[(literals.Length & ~7)..])
        {
            var entry = EntryOf(literal);
            writer.Write(entry >> -(int)entry, (byte)entry);
        }
    }

    /// <summary>There is an entry for every byte, so the index needs no check.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong EntryOf(nuint literal) => Unsafe.Add(ref _entries, literal);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Join(byte first, byte second, byte third, byte fourth, out int count)
    {
        var a = EntryOf(first);
        var b = EntryOf(second);
        var c = EntryOf(third);
        var d = EntryOf(fourth);
        count = (byte)(a + b + c + d);

        // Each code pushes those before it down from the top. The last shift brings all four to the bottom,
        // and drops the lengths.
        var two = (a >> (int)b) | b;
        var three = (two >> (int)c) | c;
        var four = (three >> (int)d) | d;
        return four >> -count;
    }
}
