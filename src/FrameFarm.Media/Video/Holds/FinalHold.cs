// ITU-T H.264: https://www.itu.int/rec/T-REC-H.264
using FrameFarm.Media.Video.H264;

namespace FrameFarm.Media.Video.Holds;

/// <summary>
/// Holds the last picture of an H.264 segment. x264 takes as long over a repeated picture as over a new one,
/// only to find that every macroblock can be skipped, so the frames that say so are written here.
/// </summary>
internal static class FinalHold
{
    /// <summary>x264 counts the picture order (8.2.1) in fields, and a frame is two.</summary>
    private const int OrderStep = 2;

    /// <summary>Gives the samples that repeat the last picture that is shown.</summary>
    /// <param name="pictures">Of the segment so far, in the order in which they are decoded.</param>
    public static List<byte[]> Repeats(IEnumerable<SliceHeader> pictures, StreamParameters stream, int frames)
    {
        // B-frames that are shown before the last picture are stored after it, and each that is a reference
        // has taken a frame_num (7.4.3).
        var headers = pictures.Reverse().ToList();
        var held = headers.First(header => !header.IsBidirectional);
        var referencesSince = headers
            .TakeWhile(header => header.IsBidirectional)
            .Count(header => header.IsReference);

        var samples = new List<byte[]>(frames);
        for (var repeat = 1; repeat <= frames; repeat++)
        {
            var frameNumber = held.FrameNumber + referencesSince + repeat;
            var order = held.Order + (OrderStep * repeat);

            // The first repeat reaches back over those B-frames, and each other copies the one before it.
            var distance = repeat == 1 ? referencesSince + 1 : 1;
            samples.Add(SkipFrame.Write(stream, frameNumber, order, distance));
        }

        return samples;
    }
}
