using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FrameFarm.Media.Png;

/// <summary>
/// Bytes from <paramref name="Start"/> repeat those that lie <paramref name="Distance"/> before them.
/// </summary>
internal readonly record struct Match(int Start, int Length, int Distance);

/// <summary>
/// Finds the long repeats in filtered rows. Most filtered bytes cost two or three bits as they are, so short
/// repeats save nothing, and not looking for them is what makes this quick.
/// </summary>
internal sealed class MatchFinder
{
    /// <summary>One vector, so that a candidate is tested by a single comparison.</summary>
    private const int MinLength = 16;

    /// <summary>About as much as one of deflate's copies can take.</summary>
    private const int LongRun = 256;

    // Neither is a multiple of three or four, so the positions that are tried fall on each channel in turn.
    private const int MinStride = 5;
    private const int MaxStride = 61;

    /// <summary>The furthest that deflate can refer back (RFC 1951, 3.2.5).</summary>
    private const int Window = 32768;

    /// <summary>
    /// The table is then 16 KB, which stays in the first-level cache and is quick to clear.
    /// </summary>
    private const int HashBits = 12;

    private readonly int[] _lastSeen = new int[1 << HashBits];
    private readonly List<Match> _matches = [];

    /// <summary>Gives matches in order, none overlapping. They are valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Match> Find(ReadOnlySpan<byte> data)
    {
        var lastSeen = _lastSeen;
        Array.Clear(lastSeen);
        _matches.Clear();
        var covered = 0;
        var position = 1;
        while (position <= data.Length - MinLength)
        {
            var bytes = BytesAt(data, position);
            ref var slot = ref lastSeen[Hash(bytes)];
            var earlier = slot;
            slot = position;

            var isRun = BytesAt(data, position - 1) == bytes;
            if (isRun || (BytesAt(data, earlier) == bytes && position - earlier <= Window))
            {
                var distance = isRun ? 1 : position - earlier;
                var start = StartOfMatch(data, position, distance, covered);
                covered = isRun
                    ? EndOfRun(data, position + MinLength)
                    : EndOfFarMatch(data, position + MinLength, distance);
                _matches.Add(new Match(start, covered - start, distance));
                position = covered;
            }
            else
            {
                // The longer nothing has matched, the likelier this is a photograph, and the longer the
                // stride.
                position += Math.Min(MinStride + ((position - covered) >> 3), MaxStride);
            }
        }

        return CollectionsMarshal.AsSpan(_matches);
    }

    /// <summary>The caller keeps sixteen bytes between the position and the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> BytesAt(ReadOnlySpan<byte> data, int position) =>
        Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(data), (nuint)position);

    /// <summary>
    /// Multiplying by a large odd number mixes every bit of a half into the top ones, which are kept.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Hash(Vector128<byte> bytes)
    {
        var low = bytes.AsUInt64()[0] * 0x9E3779B97F4A7C15;
        var high = bytes.AsUInt64()[1] * 0xC2B2AE3D27D4EB4F;
        return (low + high) >> (64 - HashBits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndOfRun(ReadOnlySpan<byte> data, int end)
    {
        var length = data[end..].IndexOfAnyExcept(data[end - 1]);
        return length >= 0 ? end + length : data.Length;
    }

    /// <summary>
    /// Each copy from afar pays a dozen bits for its distance, and a run pays one, so long runs are left to
    /// be runs.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndOfFarMatch(ReadOnlySpan<byte> data, int end, int distance)
    {
        while (true)
        {
            var limit = Math.Min(end + LongRun, data.Length);
            end = EndOfMatch(data[..limit], end, distance);
            if (end < limit)
            {
                return end;
            }

            var ahead = data[end..Math.Min(end + LongRun, data.Length)];
            if (!ahead.ContainsAnyExcept(data[end - 1]))
            {
                return end;
            }
        }
    }

    /// <summary>
    /// A bit for each of sixteen bytes, set where it differs from the byte a distance before it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Differences(ReadOnlySpan<byte> data, int position, int distance)
    {
        var equal = Vector128.Equals(BytesAt(data, position), BytesAt(data, position - distance));
        return equal.ExtractMostSignificantBits() ^ 0xFFFF;
    }

    /// <summary>
    /// Wins back up to sixteen of the bytes that the stride stepped over, but none that an earlier match
    /// covers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int StartOfMatch(ReadOnlySpan<byte> data, int start, int distance, int covered)
    {
        if (start - distance < MinLength)
        {
            return start;
        }

        // The nearest byte becomes the top bit, and the bit below all sixteen stops the count there.
        var differences = (Differences(data, start - MinLength, distance) << 16) | 0x8000;
        return Math.Max(covered, start - BitOperations.LeadingZeroCount(differences));
    }

    /// <summary>
    /// Most matches end within one step, which spares the processor a guess at when a loop ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndOfMatch(ReadOnlySpan<byte> data, int end, int distance)
    {
        for (; end <= data.Length - (4 * MinLength); end += 4 * MinLength)
        {
            var first =
                Differences(data, end, distance) | (Differences(data, end + MinLength, distance) << 16);
            var second =
                Differences(data, end + (2 * MinLength), distance)
                | (Differences(data, end + (3 * MinLength), distance) << 16);
            var differences = first | ((ulong)second << 32);
            if (differences != 0)
            {
                return end + BitOperations.TrailingZeroCount(differences);
            }
        }

        while (end < data.Length && data[end] == data[end - distance])
        {
            end++;
        }

        return end;
    }
}
