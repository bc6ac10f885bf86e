using FrameFarm.Media.Sounds;

namespace FrameFarm.Media.Metering;

/// <summary>
/// How a sound goes over time, as a table of bytes with <see cref="RowsPerSecond"/> rows a second. A bundle
/// keeps it, so that every node reads the same values whatever its ffmpeg would decode.
/// </summary>
internal readonly struct LevelTable(ReadOnlyMemory<byte> bytes, int columns)
{
    public const int RowsPerSecond = 60;

    /// <summary>The samples from one row to the next.</summary>
    public const int HopLength = SoundMixer.Rate / RowsPerSecond;

    /// <summary>
    /// -40 dB. Values are shares of the greatest, or of this power, so that mere hiss stays small.
    /// </summary>
    public const double LeastFullPower = 1e-4;

    /// <summary>
    /// The bytes of a table with one column: the root mean square of the thirtieth of a second round each
    /// row.
    /// </summary>
    public static byte[] MeasureLevels(MixMeter mix)
    {
        var hops = mix.Powers(HopLength).ToList();
        var powers = hops.Prepend(0).Zip(hops, (before, after) => (before + after) / 2).ToList();
        var full = powers.Append(LeastFullPower).Max();
        return [.. powers.Select(power => (byte)Math.Round(Math.Sqrt(power / full) * byte.MaxValue))];
    }

    /// <summary>From 0 to 1. It runs straight between rows, and is 0 outside the table.</summary>
    public double At(double seconds, int column)
    {
        var row = seconds * RowsPerSecond;
        var before = Math.Floor(row);
        return double.Lerp(Cell(before, column), Cell(before + 1, column), row - before) / byte.MaxValue;
    }

    private double Cell(double row, int column) =>
        row >= 0 && row < bytes.Length / columns ? bytes.Span[((int)row * columns) + column] : 0;
}
