using FrameFarm.Bundles;
using FrameFarm.Limits;
using FrameFarm.Media.Sounds;

namespace FrameFarm.Media.Metering;

/// <summary>
/// Closes the gap in a loop of a file that does not mark its encoder's lead-in and padding, by listening for
/// them.
/// </summary>
internal static class LoopSeam
{
    /// <summary>In samples. No encoder adds more than 70 ms at either end.</summary>
    private const int LongestPadding = SoundMixer.Rate * 70 / 1000;

    /// <summary>In samples, how much of each end is listened to.</summary>
    private const int EndLength = SoundMixer.Rate / 10;

    /// <summary>
    /// An encoder smears sound into its padding, but with less than this share of the peak.
    /// </summary>
    private const float Smear = 0.1f;

    /// <summary>The sound with both trimmed off. Any that has no such gap stays as it is.</summary>
    public static Sound Closed(MediaFile file, Sound sound, Budget budget)
    {
        if (!sound.Loops || sound.TrimEnd is not null || file.Sound is not { HasUnmarkedPadding: true } track)
        {
            return sound;
        }

        var played = (sound.CutBefore + sound.End - sound.Start) * sound.Rate;
        var length = SoundMixer.SamplesIn(track.Duration);
        if (sound.TrimStart + played <= track.Duration || length < 2 * EndLength)
        {
            return sound;
        }

        var leadIn = PaddingIn(PeaksFrom(0));
        var padding = PaddingIn([.. PeaksFrom(length - EndLength).Reverse()]);
        var start = Math.Max(sound.TrimStart, (double)leadIn / SoundMixer.Rate);
        var end = (double)(length - padding) / SoundMixer.Rate;
        return start < end ? sound with { TrimStart = start, TrimEnd = end } : sound;

        float[] PeaksFrom(long first)
        {
            var meter = new MixMeter([(file, new Sound(0, track.Duration))], new(first, EndLength), budget);
            var samples = meter.Unlimited().Single().ToArray();
            return [.. samples.Chunk(SoundMixer.Channels).Select(pair => Limiter.PeakOf(pair))];
        }
    }

    /// <summary>A longer silence is the sound's own, and hides where the padding ends.</summary>
    private static int PaddingIn(float[] peaks)
    {
        var least = peaks.Max() * Smear;
        var firstHeard = Array.FindIndex(peaks, peak => peak > least);
        return firstHeard is >= 0 and <= LongestPadding ? firstHeard : 0;
    }
}
