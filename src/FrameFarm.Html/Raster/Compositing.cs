using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FrameFarm.Html.Raster;

/// <summary>
/// Blends rows of premultiplied pixels, in integers. A target may be one of the rows that it is made from.
/// </summary>
/// <remarks>
/// A lane of 32 bits holds one pixel, 0xAARRGGBB. The pixels after the last whole vector go through the same
/// code one at a time, so the result does not depend on the width of the processor's vectors.
/// </remarks>
internal static class Compositing
{
    private const uint Opaque = 0xFF000000;

    private static int Lanes => Vector<uint>.Count;

    /// <summary>What laying the source over clear pixels would give.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Copy(ReadOnlySpan<uint> source, float opacity, Span<uint> target)
    {
        var level = LevelOf(opacity);
        if (level == byte.MaxValue)
        {
            source.CopyTo(target);
            return;
        }

        var from = MemoryMarshal.Cast<uint, Vector<uint>>(source);
        var to = MemoryMarshal.Cast<uint, Vector<uint>>(target)[..from.Length];
        for (var at = 0; at < from.Length; at++)
        {
            to[at] = Scale(from[at], Vector.Create(level));
        }

        for (var x = from.Length * Lanes; x < source.Length; x++)
        {
            target[x] = Scale(Vector.Create(source[x]), Vector.Create(level))[0];
        }
    }

    /// <summary>Porter and Duff's source-over: <c>source + under * (1 - source's alpha)</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Over(
        ReadOnlySpan<uint> source,
        float opacity,
        ReadOnlySpan<uint> under,
        Span<uint> target
    )
    {
        var level = LevelOf(opacity);
        var from = MemoryMarshal.Cast<uint, Vector<uint>>(source);
        var behind = MemoryMarshal.Cast<uint, Vector<uint>>(under)[..from.Length];
        var to = MemoryMarshal.Cast<uint, Vector<uint>>(target)[..from.Length];
        for (var at = 0; at < from.Length; at++)
        {
            to[at] = Over(from[at], level, behind[at]);
        }

        for (var x = from.Length * Lanes; x < source.Length; x++)
        {
            target[x] = Over(Vector.Create(source[x]), level, Vector.Create(under[x]))[0];
        }
    }

    /// <summary>An opacity as the nearest of 256 levels.</summary>
    private static ushort LevelOf(float opacity) => (ushort)((opacity * byte.MaxValue) + 0.5f);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> Over(Vector<uint> source, ushort level, Vector<uint> under)
    {
        if (source == Vector<uint>.Zero)
        {
            return under;
        }

        if (level < byte.MaxValue)
        {
            source = Scale(source, Vector.Create(level));
        }
        else if ((source & Vector.Create(Opaque)) == Vector.Create(Opaque))
        {
            return source;
        }

        // 255 less each pixel's alpha, copied to both halves of its lane so that it scales all four channels.
        var clearness = ~source >>> 24;
        var shown = Scale(under, (clearness | (clearness << 16)).As<uint, ushort>());

        // Saturation keeps a channel that is brighter than its alpha from wrapping round.
        return Vector.AddSaturate(source.As<uint, byte>(), shown.As<uint, byte>()).As<byte, uint>();
    }

    /// <summary>
    /// Each channel becomes <c>round(channel * level / 255)</c>. Even and odd ones are done apart, each in
    /// sixteen bits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> Scale(Vector<uint> pixels, Vector<ushort> levels)
    {
        var channels = pixels.As<uint, ushort>();
        var lowByte = Vector.Create<ushort>(0xFF);
        var half = Vector.Create<ushort>(128);

        // The even channels are blue and red, and the odd ones green and alpha.
        var even = ((channels & lowByte) * levels) + half;
        var odd = ((channels >>> 8) * levels) + half;

        // With the half added, (x + (x >> 8)) >> 8 is the rounded quotient by 255, exactly. The odd channels
        // belong in the high bytes, so they are masked in place of the last shift.
        var low = (even + (even >>> 8)) >>> 8;
        var high = Vector.AndNot(odd + (odd >>> 8), lowByte);
        return (low | high).As<ushort, uint>();
    }
}
