namespace FrameFarm.Media.Video.Holds;

/// <summary>
/// Gives a segment's pictures their times, and lets a few repeats stand in for all those at its end.
/// </summary>
internal sealed class RepeatFilter(EncodedRepeats encoded)
{
    /// <summary>How many pictures the last call of <see cref="Filter"/> has not given.</summary>
    public int KeptBack { get; private set; }

    /// <summary>
    /// A repeat is given only once the picture after it is known, so the encoder must keep the last new one.
    /// </summary>
    /// <param name="pictures">
    /// Whether each differs from the one before. That goes by the samples, since damage depends on earlier frames.
    /// </param>
    /// <returns>Times are counted in frames.</returns>
    public IEnumerable<(bool IsNew, int Time)> Filter(
        IEnumerable<bool> pictures,
        CancellationToken cancellation
    )
    {
        var time = 0;
        var repeats = 0;
        foreach (var isNew in pictures)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!isNew && time > 0)
            {
                repeats++;
                continue;
            }

            // The held picture was not the last after all.
            for (; repeats > 0; repeats--)
            {
                yield return (IsNew: false, time++);
            }

            yield return (IsNew: true, time++);
        }

        var given = Math.Min(repeats, encoded.Count);
        KeptBack = repeats - given;
        var heldAt = time - 1;
        for (var repeat = 1; repeat <= given; repeat++)
        {
            // No repeat may come after the segment's end.
            var framesApart = Math.Min(repeats / given, encoded.FramesApart);
            yield return (IsNew: false, heldAt + (repeat * framesApart));
        }
    }
}
