using System.Numerics;
using System.Runtime.CompilerServices;

namespace FrameFarm.Media.Png;

/// <summary>
/// Compresses filtered rows into one deflate block with its own Huffman codes
/// (https://www.rfc-editor.org/rfc/rfc1951). The block ends on a whole byte and refers to nothing before it,
/// so blocks can be joined in any order. On pictures this is several times as fast as zlib at the same size,
/// and unlike zlib's its output is the same on every CPU and runtime.
/// </summary>
internal sealed class Deflater
{
    // The two alphabets of 3.2.5. The first has the 256 bytes, the end of the block, and the lengths of
    // copies.
    private const int EndOfBlock = 256;
    private const int LiteralSymbols = 286;
    private const int DistanceSymbols = 30;
    private const int ShortestCopy = 3;
    private const int LongestCopy = 258;

    // The alphabet of 3.2.7, in which the header gives the lengths of those codes. Its own lengths take three
    // bits.
    private const int CodeLengthSymbols = 19;
    private const int CodeLengthBits = 3;

    // Deflate allows 15 bits; with 14, four codes fit into one write.
    private const int MaxCodeLength = 14;

    /// <summary>
    /// Room for 316 lengths of seven bits, the end of the block and the writer's spare bytes.
    /// </summary>
    private const int MaxHeaderBytes = 512;

    private readonly MatchFinder _finder = new();
    private readonly HuffmanCode _literals = new(LiteralSymbols, MaxCodeLength);
    private readonly HuffmanCode _distances = new(DistanceSymbols, MaxCodeLength);
    private readonly HuffmanCode _codeLengths = new(CodeLengthSymbols, (1 << CodeLengthBits) - 1);
    private readonly ulong[] _literalCodes = new ulong[LiteralCodes.Room];

    // By a copy's length: how many there are, and then the code with its extra bits, above a byte that gives
    // their number.
    private readonly int[] _copyCounts = new int[LongestCopy + 1];
    private readonly uint[] _copyCodes = new uint[LongestCopy + 1];
    private byte[] _output = [];

    /// <summary>The order in which 3.2.7 has the header list them.</summary>
    private static ReadOnlySpan<byte> CodeLengthOrder =>
        [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

    /// <summary>The result is valid until the next call.</summary>
    public ReadOnlySpan<byte> Compress(ReadOnlySpan<byte> data)
    {
        // No byte takes more than two.
        var capacity = (data.Length * 2) + MaxHeaderBytes;
        if (_output.Length < capacity)
        {
            _output = GC.AllocateUninitializedArray<byte>(capacity);
        }

        var matches = _finder.Find(data);
        CountSymbols(data, matches);
        _literals.Fit();
        _distances.Fit();

        var writer = WriteSymbols(WriteHeader(new BitWriter(_output)), data, matches);
        writer.Write(_literals.Bits[EndOfBlock], _literals.Lengths[EndOfBlock]);

        // An empty stored block (3.2.4) is deflate's only way to reach a byte boundary.
        writer.Write(0, 3); // BFINAL and BTYPE
        writer.PadToByte();
        writer.Write(0xFFFF0000, 32); // LEN, and its complement NLEN
        return _output.AsSpan(0, writer.BytesWritten);
    }

    /// <summary>
    /// How much of a match the next copy takes, leaving either nothing or enough for another.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NextCopy(int length) =>
        length <= LongestCopy ? length : Math.Min(LongestCopy, length - ShortestCopy);

    /// <summary>
    /// Lengths have four symbols for each power of two, and extra bits that choose within a symbol (3.2.5).
    /// The longest has a symbol of its own.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Symbol LengthSymbol(int length)
    {
        var value = length - ShortestCopy;
        var extraCount = BitOperations.Log2((uint)value | 4) - 2;
        if (length == LongestCopy)
        {
            return new Symbol(LiteralSymbols - 1, 0, 0);
        }

        var index = EndOfBlock + 1 + (extraCount * 4) + (value >> extraCount);
        return new Symbol(index, value & ((1 << extraCount) - 1), extraCount);
    }

    /// <summary>Distances have two symbols for each power of two (3.2.5).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Symbol DistanceSymbol(int distance)
    {
        var value = distance - 1;
        var extraCount = BitOperations.Log2((uint)value | 2) - 1;
        var index = (extraCount * 2) + (value >> extraCount);
        return new Symbol(index, value & ((1 << extraCount) - 1), extraCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (uint Bits, int Count) Encode(HuffmanCode code, Symbol symbol)
    {
        var length = code.Lengths[symbol.Index];
        return (code.Bits[symbol.Index] | ((uint)symbol.Extra << length), length + symbol.ExtraCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountSymbols(ReadOnlySpan<byte> data, ReadOnlySpan<Match> matches)
    {
        var counter = new LiteralCounter(stackalloc int[LiteralCounter.Room]);
        var literals = _literals.Counts;
        var distances = _distances.Counts;
        var copies = _copyCounts;
        Array.Clear(literals);
        Array.Clear(distances);
        Array.Clear(copies);
        var position = 0;
        foreach (var match in matches)
        {
            if (match.Start > position)
            {
                counter.Count(data[position..match.Start]);
            }

            var distance = DistanceSymbol(match.Distance).Index;
            var left = match.Length;
            while (left > 0)
            {
                var length = NextCopy(left);
                copies[length]++;
                distances[distance]++;
                left -= length;
            }

            position = match.Start + match.Length;
        }

        counter.Count(data[position..]);
        counter.AddTo(literals);
        literals[EndOfBlock] = 1;
        for (var length = ShortestCopy; length <= LongestCopy; length++)
        {
            literals[LengthSymbol(length).Index] += copies[length];
        }
    }

    /// <summary>The header of a block with dynamic codes (3.2.7). It always lists every symbol.</summary>
    private BitWriter WriteHeader(BitWriter writer)
    {
        const int DynamicBlockThatIsNotLast = 0b100;
        var symbols = DescribeLengths([.. _literals.Lengths, .. _distances.Lengths]);
        Array.Clear(_codeLengths.Counts);
        foreach (var symbol in symbols)
        {
            _codeLengths.Counts[symbol.Index]++;
        }

        _codeLengths.Fit();
        writer.Write(DynamicBlockThatIsNotLast, 3); // BFINAL and BTYPE
        writer.Write(LiteralSymbols - 257, 5); // HLIT
        writer.Write(DistanceSymbols - 1, 5); // HDIST
        writer.Write(CodeLengthSymbols - 4, 4); // HCLEN
        foreach (var index in CodeLengthOrder)
        {
            writer.Write(_codeLengths.Lengths[index], CodeLengthBits);
        }

        foreach (var symbol in symbols)
        {
            var (bits, count) = Encode(_codeLengths, symbol);
            writer.Write(bits, count);
        }

        return writer;
    }

    /// <summary>A code's lengths, with each long run of zeros as one symbol.</summary>
    private static List<Symbol> DescribeLengths(ReadOnlySpan<byte> lengths)
    {
        // Symbol 18 stands for from 11 to 138 zeros, which seven extra bits choose among.
        const int ZerosSymbol = 18;
        const int ExtraBits = 7;
        const int FewestZeros = 11;
        const int MostZeros = 138;
        var symbols = new List<Symbol>(lengths.Length);
        while (!lengths.IsEmpty)
        {
            var zeros = Math.Min(MostZeros, lengths.Length - lengths.TrimStart((byte)0).Length);
            if (zeros >= FewestZeros)
            {
                symbols.Add(new Symbol(ZerosSymbol, zeros - FewestZeros, ExtraBits));
                lengths = lengths[zeros..];
            }
            else
            {
                symbols.Add(new Symbol(lengths[0], 0, 0));
                lengths = lengths[1..];
            }
        }

        return symbols;
    }

    /// <summary>The writer is passed by value so that its fields stay in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private BitWriter WriteSymbols(BitWriter start, ReadOnlySpan<byte> data, ReadOnlySpan<Match> matches)
    {
        var writer = start;
        var codes = new LiteralCodes(_literals, _literalCodes);
        var copies = _copyCodes;
        for (var length = ShortestCopy; length <= LongestCopy; length++)
        {
            var (bits, count) = Encode(_literals, LengthSymbol(length));
            copies[length] = (bits << 8) | (uint)count;
        }

        var position = 0;
        foreach (var match in matches)
        {
            if (match.Start > position)
            {
                codes.Write(ref writer, data[position..match.Start]);
            }

            var distance = Encode(_distances, DistanceSymbol(match.Distance));
            var left = match.Length;
            while (left > 0)
            {
                // The length's code and the distance's go in one write.
                var length = NextCopy(left);
                var copy = copies[length];
                writer.Write((copy >> 8) | ((ulong)distance.Bits << (byte)copy), (byte)copy + distance.Count);
                left -= length;
            }

            position = match.Start + match.Length;
        }

        codes.Write(ref writer, data[position..]);
        return writer;
    }

    /// <summary>A symbol of one of the alphabets, and the extra bits that follow its code.</summary>
    private readonly record struct Symbol(int Index, int Extra, int ExtraCount);
}
