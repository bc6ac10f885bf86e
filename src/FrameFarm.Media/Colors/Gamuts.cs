using System.Numerics;
using SkiaSharp;

namespace FrameFarm.Media.Colors;

/// <summary>Where each set of primaries lies, from table 2 of https://www.itu.int/rec/T-REC-H.273.</summary>
internal static class Gamuts
{
    /// <summary>
    /// Its rows are what pure red, green and blue light are in other primaries. White stays white.
    /// </summary>
    public static Matrix4x4 Between(ColorPrimaries from, ColorPrimaries to)
    {
        if (from == to)
        {
            return Matrix4x4.Identity;
        }

        var m = SKColorSpaceXyz.Concat(ToXyz(to).Invert(), ToXyz(from)).Values;
        return new Matrix4x4(m[0], m[3], m[6], 0, m[1], m[4], m[7], 0, m[2], m[5], m[8], 0, 0, 0, 0, 1);
    }

    private static SKColorSpaceXyz ToXyz(ColorPrimaries primaries) =>
        new SKColorSpacePrimaries(ChromaticitiesOf(primaries)).ToColorSpaceXyz();

    /// <summary>The x and y of red, green, blue and white.</summary>
    private static float[] ChromaticitiesOf(ColorPrimaries primaries) =>
        primaries switch
        {
            ColorPrimaries.Bt470M => [.67f, .33f, .21f, .71f, .14f, .08f, .31f, .316f],
            ColorPrimaries.Bt470Bg => [.64f, .33f, .29f, .6f, .15f, .06f, .3127f, .329f],
            ColorPrimaries.Smpte170M => [.63f, .34f, .31f, .595f, .155f, .07f, .3127f, .329f],
            ColorPrimaries.Smpte240M => ChromaticitiesOf(ColorPrimaries.Smpte170M),
            ColorPrimaries.Film => [.681f, .319f, .243f, .692f, .145f, .049f, .31f, .316f],
            ColorPrimaries.Bt2020 => [.708f, .292f, .17f, .797f, .131f, .046f, .3127f, .329f],
            ColorPrimaries.Xyz => [1, 0, 0, 1, 0, 0, 1 / 3f, 1 / 3f],
            ColorPrimaries.DciP3 => [.68f, .32f, .265f, .69f, .15f, .06f, .314f, .351f],
            ColorPrimaries.DisplayP3 => [.68f, .32f, .265f, .69f, .15f, .06f, .3127f, .329f],
            ColorPrimaries.Ebu3213 => [.63f, .34f, .295f, .605f, .155f, .077f, .3127f, .329f],
            _ => [.64f, .33f, .3f, .6f, .15f, .06f, .3127f, .329f],
        };
}
