using System.Numerics;

namespace FrameFarm.Stories.Tests.Sounds;

/// <param name="Samples">Left and right in turn, at 48 kHz.</param>
internal sealed record Recording(float[] Samples)
{
    public float[] Left => field ??= [.. Samples.Where((_, at) => at % 2 == 0)];

    /// <summary>The amplitude of one pitch, a multiple of 100 Hz, in the 10 ms round a time.</summary>
    /// <param name="channel">0 is the left.</param>
    public double Level(int hertz, double seconds, int channel = 0)
    {
        const int Window = 480;
        var first = (int)Math.Round(seconds * 48_000) - (Window / 2);
        var sum = Complex.Zero;
        for (var at = first; at < first + Window; at++)
        {
            sum += Complex.FromPolarCoordinates(
                Samples[(2 * at) + channel],
                2 * Math.PI * hertz * at / 48_000
            );
        }

        return sum.Magnitude * 2 / Window;
    }

    /// <summary>Checks the gain of the music, as a share of the file's own level, at some times.</summary>
    public void AssertMusic(params (double Seconds, double Gain)[] expected) =>
        Assert.All(expected, at => Assert.Equal(at.Gain, Level(Studio.Music, at.Seconds) / 0.4, 0.015));
}
