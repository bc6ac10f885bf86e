using System.Numerics;
using System.Runtime.InteropServices;
using SkiaSharp;

namespace FrameFarm.Html.Images;

/// <summary>
/// Applies a JPEG's CMYK profile as Chromium does. That first mixes the black into the other three inks, and
/// then gives the profile those with no black. Skia would give it all four.
/// </summary>
internal sealed class InkProfile
{
    private const byte ProfileSegment = 0xE2;

    /// <summary>What each patch of the chart looks like, in BGRA.</summary>
    private readonly byte[] _patches;

    private InkProfile(byte[] patches) => _patches = patches;

    /// <summary>Null unless the file is in CMYK or YCCK, and has a profile.</summary>
    public static InkProfile? Of(ReadOnlyMemory<byte> jpeg)
    {
        var segments = JpegSegments.In(jpeg).ToList();
        var hasFourInks = segments.Exists(segment =>
            segment.Span is [_, 0xC0 or 0xC1 or 0xC2, _, _, _, _, _, _, _, 4, ..]
        );
        var profile = segments.FindAll(segment =>
            segment.Span is [_, ProfileSegment, _, _, .. var content] && content.StartsWith("ICC_PROFILE"u8)
        );
        if (!hasFourInks || profile.Count == 0)
        {
            return null;
        }

        using var data = SKData.CreateCopy(InkChart.With(profile));
        using var codec = SKCodec.Create(data);
        using var srgb = SKColorSpace.CreateSrgb();
        var size = codec.GetScaledDimensions(1f / InkChart.Side);
        var format = new SKImageInfo(size.Width, size.Height, SKColorType.Bgra8888, SKAlphaType.Opaque, srgb);
        return codec.GetPixels(format, out var patches) == SKCodecResult.Success
            ? new InkProfile(patches)
            : null;
    }

    /// <param name="bgra">As the file decodes without its profile, which mixes the black in.</param>
    public void Apply(Span<byte> bgra)
    {
        foreach (ref var pixel in MemoryMarshal.Cast<byte, Pixel>(bgra))
        {
            var (cyan, magenta, yellow) = (PlaceOf(pixel.Red), PlaceOf(pixel.Green), PlaceOf(pixel.Blue));
            var first = (((cyan.Level * InkChart.Levels) + magenta.Level) * InkChart.Levels) + yellow.Level;
            var near = InPlane(first, magenta.Share, yellow.Share);
            var far = InPlane(first + (InkChart.Levels * InkChart.Levels), magenta.Share, yellow.Share);
            var color = Mix(near, far, cyan.Share) + new Vector3(0.5f);
            pixel = new Pixel((byte)color.X, (byte)color.Y, (byte)color.Z, byte.MaxValue);
        }
    }

    /// <summary>The chart's level below an amount of ink, and how far it is on the way to the next.</summary>
    private static (int Level, float Share) PlaceOf(byte amount)
    {
        var level = Math.Min(amount / InkChart.Step, InkChart.Levels - 2);
        return (level, (float)(amount - (level * InkChart.Step)) / InkChart.Step);
    }

    /// <summary>Unlike <c>Lerp</c>, this rounds alike on every processor.</summary>
    private static Vector3 Mix(Vector3 from, Vector3 to, float share) => from + ((to - from) * share);

    private Vector3 InPlane(int first, float magenta, float yellow) =>
        Mix(InLine(first, yellow), InLine(first + InkChart.Levels, yellow), magenta);

    private Vector3 InLine(int first, float yellow) => Mix(Patch(first), Patch(first + 1), yellow);

    private Vector3 Patch(int index) =>
        new(_patches[4 * index], _patches[(4 * index) + 1], _patches[(4 * index) + 2]);

    private readonly record struct Pixel(byte Blue, byte Green, byte Red, byte Alpha);
}
