namespace FrameFarm.Media.Video.Holds;

/// <summary>Keeps back the repeats of a segment's last picture, but for the first few.</summary>
internal sealed class RepeatFilter(int repeatsToPass)
{
    private byte[]? _held;
    private int? _repeats;

    /// <summary>How many pictures the last call of <see cref="Filter"/> has not given.</summary>
    public int KeptBack => Math.Max(0, (_repeats ?? 0) - repeatsToPass);

    /// <param name="pictures">All of one length. Being new goes by the samples, since damage depends on earlier frames.</param>
    public IEnumerable<ReadOnlyMemory<byte>> Filter(
        IEnumerable<(ReadOnlyMemory<byte> Samples, bool IsNew)> pictures, CancellationToken cancellation)
    {
        _repeats = null;
        foreach (var (samples, isNew) in pictures)
        {
            cancellation.ThrowIfCancellationRequested();

            // The held picture was not the last after all.
            for (var owed = isNew ? KeptBack : 0; owed > 0; owed--)
            {
                yield return _held;
            }

            _repeats = isNew || _repeats is null ? 0 : _repeats + 1;
            if (KeptBack == 0)
            {
                yield return samples;
            }
            else if (KeptBack == 1)
            {
                samples.CopyTo(_held ??= new byte[samples.Length]);
            }
        }
    }
}
