using FrameFarm.Bundles;

namespace FrameFarm.Media.Video.Holds;

/// <summary>
/// Holds the last picture of an H.264 segment. x264 takes as long over a repeated picture as over a new one,
/// only to find that every macroblock can be skipped, so the frames that say so are written here.
/// </summary>
internal static class FinalHold
{
    public static void Lengthen(string path, int frames, FrameRate rate)
    {
        using var segment = new Mp4Segment(path, rate);
        var stream = new StreamParameters(segment.Configuration);

        // B-frames that are shown before the last picture come after it.
        var headers = segment.SamplesFromLast().Select(sample => SliceHeader.Of(sample, stream));
        var held = headers.First(header => !header.IsBidirectional);
        var referencesSince = headers
            .TakeWhile(header => header.IsBidirectional)
            .Count(header => header.IsReference);
        segment.Append([
            .. Enumerable
                .Range(1, frames)
                .Select(repeat =>
                    SkipFrame.Write(
                        stream,
                        held.FrameNumber + referencesSince + repeat,
                        held.Order + (2 * repeat),
                        repeat == 1 ? referencesSince + 1 : 1
                    )
                ),
        ]);
    }
}
