namespace FrameFarm.Media.Video.Holds;

/// <summary>
/// Holds the last picture of an H.264 segment. x264 takes as long over a repeated picture as over a new one, only to find that every
/// macroblock can be skipped, so the frames that say so are written here.
/// </summary>
internal static class Hold
{
    /// <summary>
    /// How many repeats x264 must see, by preset. It spends bits on a picture by how long its lookahead sees it last, and refines it
    /// for a few frames more.
    /// </summary>
    public static int RepeatsToSettle(VideoSettings settings) => Math.Clamp(10 * (settings.Effort - 1), 0, 60) + 5;

    public static void Lengthen(string path, int frames)
    {
        using var segment = new Mp4Segment(path);
        var stream = new StreamParameters(segment.Configuration);

        // B-frames that are shown before the last picture come after it.
        var headers = segment.SamplesFromLast().Select(sample => SliceHeader.Of(sample, stream));
        var held = headers.First(header => !header.IsBidirectional);
        var referencesSince = headers.TakeWhile(header => header.IsBidirectional).Count(header => header.IsReference);
        segment.Append([.. Enumerable.Range(1, frames).Select(repeat => SkipFrame.Write(
            stream, held.FrameNumber + referencesSince + repeat, held.Order + (2 * repeat), repeat == 1 ? referencesSince + 1 : 1))]);
    }
}
