namespace FrameFarm.Media.Video.Holds;

/// <summary>Keeps back the repeats of a segment's last picture, but for the first few. It goes by the samples, not by damage.</summary>
internal sealed class RepeatFilter(int pictureLength, int repeatsToPass)
{
    private readonly byte[] _last = new byte[pictureLength];
    private int? _repeats;

    /// <summary>How many pictures the last call of <see cref="Filter"/> has not given.</summary>
    public int KeptBack => Math.Max(0, (_repeats ?? 0) - repeatsToPass);

    public IEnumerable<ReadOnlyMemory<byte>> Filter(IEnumerable<ReadOnlyMemory<byte>> pictures, CancellationToken cancellation)
    {
        _repeats = null;
        foreach (var picture in pictures)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_repeats is not null && picture.Span.SequenceEqual(_last))
            {
                _repeats++;
            }
            else
            {
                // That picture was not the last after all.
                for (var owed = KeptBack; owed > 0; owed--)
                {
                    yield return _last;
                }

                picture.CopyTo(_last);
                _repeats = 0;
            }

            if (KeptBack == 0)
            {
                yield return _last;
            }
        }
    }
}
