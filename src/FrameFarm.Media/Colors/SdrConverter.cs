using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FrameFarm.Media.Colors;

/// <summary>
/// Turns the red, green and blue of any <see cref="ColorTags"/> into the output's. Its curves are tables, and
/// it never fuses a multiplication with an addition, so every processor gives the same bytes.
/// </summary>
internal sealed class SdrConverter
{
    /// <summary>
    /// Of each table. Those of light go by its square root, which spaces the shadows finely.
    /// </summary>
    private const int Steps = 4095;

    private readonly float[] _lightOfSignal;
    private readonly byte[] _levelOfLight;
    private readonly float[]? _hlgGains;
    private readonly float[]? _toneGains;
    private readonly float _peak;
    private readonly Matrix4x4 _toWorking;
    private readonly Matrix4x4 _toOutput;
    private readonly bool _isWorkingSpace;

    private SdrConverter(ColorTags tags, TransferCurve output, Func<double, ToneCurve> curveFor)
    {
        _lightOfSignal = Table(signal => (float)Transfers.ToLight(tags.Transfer, signal));
        _levelOfLight = Table(root => (byte)Math.Round(255 * Transfers.ToSignal(output, root * root)));

        // HDR is mapped in BT.2020's primaries, whichever it comes in.
        var working = tags.IsHdr ? ColorPrimaries.Bt2020 : tags.Primaries;
        _isWorkingSpace = working == tags.Primaries;
        _toWorking = Gamuts.Between(tags.Primaries, working);
        _toOutput = Gamuts.Between(working, ColorPrimaries.Bt709);
        if (!tags.IsHdr)
        {
            return;
        }

        var isHlg = tags.Transfer == TransferCurve.Hlg;
        var nits = isHlg || tags.Peak is not > 0 ? ColorTags.UsualPeak : Math.Min(tags.Peak.Value, 10_000);
        var curve = curveFor(Math.Max(1, nits / Transfers.ReferenceWhite));
        _peak = (float)curve.Peak;
        _hlgGains = isHlg ? Table(root => (float)Transfers.GainOfHlg(root * root)) : null;
        _toneGains = Table(root => (float)GainAt(Math.Max(root * root, 1e-9) * curve.Peak));

        double GainAt(double light) => curve.Map(light) / light;
    }

    /// <summary>
    /// Gives what the same footage would be in BT.709, as https://www.itu.int/rec/R-REC-BT.2087 converts.
    /// Null if it is that already.
    /// </summary>
    public static SdrConverter? ForFootage(ColorTags tags)
    {
        var isVideo = tags.IsHdr || tags.Transfer == TransferCurve.Bt709;
        var output = isVideo ? TransferCurve.Bt709 : TransferCurve.Srgb;
        return tags.IsPlain ? null : new SdrConverter(tags, output, ToneCurve.ForFootage);
    }

    /// <summary>
    /// Gives what Chromium shows, which takes BT.709's curve for sRGB's. Null if nothing changes.
    /// </summary>
    public static SdrConverter? ForPictures(ColorTags tags)
    {
        var shown = tags.Transfer == TransferCurve.Bt709 ? tags with { Transfer = TransferCurve.Srgb } : tags;
        return tags.IsPlain ? null : new SdrConverter(shown, TransferCurve.Srgb, ToneCurve.ForPictures);
    }

    /// <param name="signals">Red, green and blue, from 0 to 1.</param>
    /// <param name="pixels">Gets opaque BGRA.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Convert(Span<Vector128<float>> signals, Span<uint> pixels)
    {
        // Short loops let the processor work on many pixels at once.
        foreach (ref var color in signals)
        {
            var at = PlacesOf(color);
            color = Vector128.Create(_lightOfSignal[at[0]], _lightOfSignal[at[1]], _lightOfSignal[at[2]], 0);
            color = _isWorkingSpace ? color : Transform(color, _toWorking);
        }

        if (_hlgGains is not null)
        {
            Display(signals, _hlgGains);
        }

        if (_toneGains is not null)
        {
            MapTones(signals, _toneGains);
        }

        for (var x = 0; x < signals.Length; x++)
        {
            var at = PlacesOf(Vector128.Sqrt(Vector128.MaxNative(Transform(signals[x], _toOutput), default)));
            var (red, green, blue) = (_levelOfLight[at[0]], _levelOfLight[at[1]], _levelOfLight[at[2]]);
            pixels[x] = 0xFF000000 | (uint)((red << 16) | (green << 8) | blue);
        }
    }

    private static T[] Table<T>(Func<double, T> valueAt) =>
        [.. Enumerable.Range(0, Steps + 1).Select(step => valueAt((double)step / Steps))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> PlacesOf(Vector128<float> shares)
    {
        var held = Vector128.MinNative(shares, Vector128<float>.One);
        return Vector128.ConvertToInt32Native((held * Steps) + Vector128.Create(0.5f));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PlaceOfLight(float share) =>
        float.ConvertToIntegerNative<int>((MathF.Sqrt(share) * Steps) + 0.5f);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Transform(Vector128<float> color, in Matrix4x4 matrix) =>
        (matrix.X.AsVector128() * color[0])
        + (matrix.Y.AsVector128() * color[1])
        + (matrix.Z.AsVector128() * color[2]);

    /// <summary>From the light of HLG's scene to that of its display.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Display(Span<Vector128<float>> lights, float[] gains)
    {
        foreach (ref var light in lights)
        {
            var luminance = (0.2627f * light[0]) + (0.678f * light[1]) + (0.0593f * light[2]);
            light *= gains[PlaceOfLight(float.ClampNative(luminance, 0, 1))];
        }
    }

    /// <summary>One gain for all three, which the brightest decides, keeps the hue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MapTones(Span<Vector128<float>> lights, float[] gains)
    {
        var inversePeak = 1 / _peak;
        foreach (ref var light in lights)
        {
            var brightest = float.MaxNative(
                float.MaxNative(light[0], light[1]),
                float.MaxNative(light[2], 0)
            );
            light *= brightest >= _peak ? 1 / brightest : gains[PlaceOfLight(brightest * inversePeak)];
        }
    }
}
