using System.Runtime.InteropServices;

namespace FrameFarm.Media.Tests;

/// <summary>Paints frames from a formula, and encodes them in several segments.</summary>
internal static class SyntheticFrames
{
    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static Frame Stripes(int width, int height, int shift) =>
        Paint(width, height, (x, y) =>
            0xFF000000 | (uint)((((x + (5 * shift)) % 24) * 0x0A0300) + (y % 200))
        );

    /// <param name="colourAt">Premultiplied ARGB.</param>
    public static Frame Paint(int width, int height, Func<int, int, uint> colourAt)
    {
        var pixels = Enumerable
            .Range(0, width * height)
            .Select(at => colourAt(at % width, at / width))
            .ToArray();
        return new Frame(
            width,
            height,
            MemoryMarshal.AsBytes(pixels.AsSpan()).ToArray(),
            [new(0, 0, width, height)]
        );
    }

    public static async Task<List<EncodedSegment>> SegmentsAsync(
        ISegmentEncoder encoder,
        string folder,
        int[] lengths,
        Func<int, Frame> paint
    )
    {
        var segments = new List<EncodedSegment>();
        foreach (var length in lengths)
        {
            var path = Path.Combine(folder, $"{segments.Count}");
            var start = segments.Sum(segment => segment.FrameCount);
            await encoder.EncodeAsync(Enumerable.Range(start, length).Select(paint), path, Cancellation);
            segments.Add(new EncodedSegment(path, length));
        }

        return segments;
    }
}
