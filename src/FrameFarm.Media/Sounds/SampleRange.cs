namespace FrameFarm.Media.Sounds;

/// <summary>A stretch of a mix, in samples of each channel.</summary>
internal readonly record struct SampleRange(long Start, long Length)
{
    public long End => Start + Length;
}
