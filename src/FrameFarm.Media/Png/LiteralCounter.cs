using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FrameFarm.Media.Png;

/// <summary>
/// Estimates how often each byte occurs. Long stretches, as of a photograph, are only sampled, which fits a
/// code just as well.
/// </summary>
/// <param name="tables">
/// Zeros. Four tables are used in turn, so that a run of one value does not wait on one counter.
/// </param>
internal ref struct LiteralCounter(Span<int> tables)
{
    public const int Room = 4 * Values;

    private const int Values = 256;

    // An eighth of each stretch is counted, eight times over. A sample is whole pixels, of three bytes or of
    // four, so it favours no channel.
    private const int SampleLength = 24;
    private const int SampleWeight = 8;
    private const int StretchLength = SampleLength * SampleWeight;

    private readonly Span<int> _tables = tables[..Room];
    private bool _hasSampled;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(ReadOnlySpan<byte> literals)
    {
        while (literals.Length >= StretchLength)
        {
            Add(literals[..SampleLength], SampleWeight);
            _hasSampled = true;
            literals = literals[StretchLength..];
        }

        Add(literals, 1);
    }

    /// <summary>A byte that the samples missed still needs a code.</summary>
    public readonly void AddTo(Span<int> counts)
    {
        for (var value = 0; value < Values; value++)
        {
            counts[value] +=
                _tables[value]
                + _tables[Values + value]
                + _tables[(2 * Values) + value]
                + _tables[(3 * Values) + value]
                + (_hasSampled ? 1 : 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Add(ReadOnlySpan<byte> literals, int weight)
    {
        // Every index is a byte within one of the four tables, so none needs a check.
        ref var counts = ref MemoryMarshal.GetReference(_tables);
        foreach (var four in MemoryMarshal.Cast<byte, uint>(literals))
        {
            Unsafe.Add(ref counts, four & 0xFF) += weight;
            Unsafe.Add(ref counts, Values + ((four >> 8) & 0xFF)) += weight;
            Unsafe.Add(ref counts, (2 * Values) + ((four >> 16) & 0xFF)) += weight;
            Unsafe.Add(ref counts, (3 * Values) + (four >> 24)) += weight;
        }

        foreach (var literal in literals[(literals.Length & ~3)..])
        {
            Unsafe.Add(ref counts, literal) += weight;
        }
    }
}
