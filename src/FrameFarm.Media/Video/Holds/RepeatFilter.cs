namespace FrameFarm.Media.Video.Holds;

/// <summary>
/// Gives a segment's pictures their times, and lets a few repeats stand in for all those at its end.
/// </summary>
internal sealed class RepeatFilter(EncodedRepeats encoded)
{
    private byte[] _held = [];

    /// <summary>How many pictures the last call of <see cref="Filter"/> has not given.</summary>
    public int KeptBack { get; private set; }

    /// <param name="pictures">
    /// All of one length. Being new goes by the samples, since damage depends on earlier frames.
    /// </param>
    /// <returns>Times are counted in frames.</returns>
    public IEnumerable<(ReadOnlyMemory<byte> Samples, int Time)> Filter(
        IEnumerable<(ReadOnlyMemory<byte> Samples, bool IsNew)> pictures,
        CancellationToken cancellation
    )
    {
        var time = 0;
        var repeats = 0;
        foreach (var (samples, isNew) in pictures)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!isNew && time > 0)
            {
                if (repeats == 0)
                {
                    // The caller will write its next picture over these samples.
                    Array.Resize(ref _held, samples.Length);
                    samples.CopyTo(_held);
                }

                repeats++;
                continue;
            }

            // The held picture was not the last after all.
            for (; repeats > 0; repeats--)
            {
                yield return (_held, time++);
            }

            yield return (samples, time++);
        }

        var given = Math.Min(repeats, encoded.Count);
        KeptBack = repeats - given;
        var heldAt = time - 1;
        for (var repeat = 1; repeat <= given; repeat++)
        {
            // No repeat may come after the segment's end.
            var framesApart = Math.Min(repeats / given, encoded.FramesApart);
            yield return (_held, heldAt + (repeat * framesApart));
        }
    }
}
