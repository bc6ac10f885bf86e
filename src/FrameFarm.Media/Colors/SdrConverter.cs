using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FrameFarm.Media.Colors;

/// <summary>Turns the red, green and blue of any <see cref="ColorTags"/> into the output's.</summary>
internal sealed class SdrConverter
{
    /// <summary>
    /// Of each table. Those of light go by its square root, which spaces the shadows finely.
    /// </summary>
    private const int Steps = 4095;

    private readonly float[] _lightOfSignal;
    private readonly float[] _signalOfLight;
    private readonly float[]? _hlgGains;
    private readonly float[]? _toneGains;
    private readonly float _peak;
    private readonly Matrix4x4 _toWorking;
    private readonly Matrix4x4 _toOutput;

    private SdrConverter(ColorTags tags, SignalCurve output, Func<double, ToneCurve> curveFor)
    {
        _lightOfSignal = Table(signal => Transfers.ToLight(tags.Transfer, signal));
        _signalOfLight = Table(root => Transfers.ToSignal(output, root * root));

        // HDR is mapped in BT.2020's primaries, whichever it comes in.
        var working = tags.IsHdr ? ColorPrimaries.Bt2020 : tags.Primaries;
        _toWorking = Gamuts.Between(tags.Primaries, working);
        _toOutput = Gamuts.Between(working, ColorPrimaries.Bt709);
        if (!tags.IsHdr)
        {
            return;
        }

        var isHlg = tags.Transfer == SignalCurve.Hlg;
        var nits = isHlg || tags.Peak is not > 0 ? ColorTags.UsualPeak : Math.Min(tags.Peak.Value, 10_000);
        var curve = curveFor(Math.Max(1, nits / Transfers.ReferenceWhite));
        _peak = (float)curve.Peak;
        _hlgGains = isHlg ? Table(root => Transfers.GainOfHlg(root * root)) : null;
        _toneGains = Table(root => GainAt(Math.Max(root * root, 1e-9) * curve.Peak));

        double GainAt(double light) => curve.Map(light) / light;
    }

    /// <summary>
    /// Gives what the same footage would be in BT.709, as https://www.itu.int/rec/R-REC-BT.2087 converts.
    /// Null if it is that already.
    /// </summary>
    public static SdrConverter? ForFootage(ColorTags tags)
    {
        var isVideo = tags.IsHdr || tags.Transfer == SignalCurve.Bt709;
        var output = isVideo ? SignalCurve.Bt709 : SignalCurve.Srgb;
        return tags.IsPlain ? null : new SdrConverter(tags, output, ToneCurve.ForFootage);
    }

    /// <summary>
    /// Gives what Chromium shows, which takes BT.709's curve for sRGB's. Null if nothing changes.
    /// </summary>
    public static SdrConverter? ForPictures(ColorTags tags)
    {
        var shown = tags.Transfer == SignalCurve.Bt709 ? tags with { Transfer = SignalCurve.Srgb } : tags;
        return tags.IsPlain ? null : new SdrConverter(shown, SignalCurve.Srgb, ToneCurve.ForPictures);
    }

    /// <summary>Changes signals from 0 to 1 into the output's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Convert(Span<ColorBatch> signals)
    {
        // Short loops let the processor wait for many tables at once.
        foreach (ref var colors in signals)
        {
            colors = colors.Through(_lightOfSignal).Transform(_toWorking);
        }

        if (_hlgGains is not null)
        {
            Display(signals, _hlgGains);
        }

        if (_toneGains is not null)
        {
            MapTones(signals, _toneGains);
        }

        foreach (ref var colors in signals)
        {
            var light = colors.Transform(_toOutput);
            colors = new ColorBatch(Root(light.Red), Root(light.Green), Root(light.Blue)).Through(
                _signalOfLight
            );
        }
    }

    private static float[] Table(Func<double, double> valueAt) =>
        [.. Enumerable.Range(0, Steps + 1).Select(step => (float)valueAt((double)step / Steps))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Root(Vector256<float> light) =>
        Vector256.Sqrt(Vector256.MaxNative(light, Vector256<float>.Zero));

    /// <summary>From the light of HLG's scene to that of its display.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Display(Span<ColorBatch> lights, float[] gains)
    {
        foreach (ref var light in lights)
        {
            var luminance = light.Weigh(0.2627f, 0.678f, 0.0593f);
            light *= ColorBatch.LookUp(gains, Root(luminance));
        }
    }

    /// <summary>One gain for all three, which the brightest decides, keeps the hue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MapTones(Span<ColorBatch> lights, float[] gains)
    {
        foreach (ref var light in lights)
        {
            var share = Vector256.MaxNative(Vector256.MaxNative(light.Red, light.Green), light.Blue) / _peak;

            // What is brighter than the peak is brought down to it.
            light *= ColorBatch.LookUp(gains, Root(share)) / Vector256.MaxNative(share, Vector256<float>.One);
        }
    }
}
