using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FrameFarm.Media.Colors;

/// <summary>
/// The colours of eight pixels, which are worked on at once. No multiplication is fused with an addition, so
/// every processor gives the same result.
/// </summary>
internal readonly record struct ColorBatch(
    Vector256<float> Red,
    Vector256<float> Green,
    Vector256<float> Blue
)
{
    public const int Count = 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ColorBatch operator *(ColorBatch colors, Vector256<float> gains) =>
        new(colors.Red * gains, colors.Green * gains, colors.Blue * gains);

    /// <summary>
    /// The nearest entries of a table that runs from 0 to 1. A place beyond it gets its end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Vector256<float> LookUp(float[] table, Vector256<float> places)
    {
        var indices = Round(places, table.Length - 1);
        if (Avx2.IsSupported)
        {
            fixed (float* entries = table)
            {
                return Avx2.GatherVector256(entries, indices, sizeof(float));
            }
        }

        return Vector256.Create(Four(indices.GetLower()), Four(indices.GetUpper()));

        Vector128<float> Four(Vector128<int> at) =>
            Vector128.Create(table[at[0]], table[at[1]], table[at[2]], table[at[3]]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ColorBatch Through(float[] table) =>
        new(LookUp(table, Red), LookUp(table, Green), LookUp(table, Blue));

    /// <param name="matrix">Its rows are what each of the three adds, and then an offset.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ColorBatch Transform(in Matrix4x4 matrix) =>
        new(
            Weigh(matrix.M11, matrix.M21, matrix.M31) + Vector256.Create(matrix.M41),
            Weigh(matrix.M12, matrix.M22, matrix.M32) + Vector256.Create(matrix.M42),
            Weigh(matrix.M13, matrix.M23, matrix.M33) + Vector256.Create(matrix.M43)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> Weigh(float red, float green, float blue) =>
        (Red * red) + (Green * green) + (Blue * blue);

    /// <summary>As opaque BGRA, where 1 is the highest level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<uint> Pack() =>
        (
            Vector256.Create(0xFF << 24)
            | (Round(Red, 255) << 16)
            | (Round(Green, 255) << 8)
            | Round(Blue, 255)
        ).AsUInt32();

    /// <summary>
    /// It is held to its range as an integer, so that not even NaN can lead outside a table.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Round(Vector256<float> shares, int highest)
    {
        var levels = Vector256.ConvertToInt32Native((shares * highest) + Vector256.Create(0.5f));
        return Vector256.Min(Vector256.Max(levels, Vector256<int>.Zero), Vector256.Create(highest));
    }
}
