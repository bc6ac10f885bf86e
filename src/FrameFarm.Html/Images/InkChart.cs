namespace FrameFarm.Html.Images;

/// <summary>
/// Writes a CMYK JPEG of flat patches with no black, one for each mix of some levels of the other three inks.
/// Skia applies a CMYK profile only as it decodes a JPEG, so this is how to ask it what the profile does.
/// </summary>
internal sealed class InkChart
{
    /// <summary>Between the levels of an ink.</summary>
    public const int Step = 5;

    public const int Levels = (byte.MaxValue / Step) + 1;

    /// <summary>The side of a patch, which is one block.</summary>
    public const int Side = 8;

    private const int Inks = 4;
    private const int Middle = 128;

    private readonly List<byte> _file = [JpegSegments.Marker, 0xD8];
    private readonly int[] _last = [Middle, Middle, Middle, Middle];
    private int _bits;
    private int _bitCount;

    /// <summary>
    /// As in Adobe's files, 255 is no ink. Yellow changes fastest, then magenta; each row has one level of
    /// cyan.
    /// </summary>
    /// <param name="profile">The segments that hold one.</param>
    public static byte[] With(IEnumerable<ReadOnlyMemory<byte>> profile)
    {
        var chart = new InkChart();
        chart._file.AddRange(profile.SelectMany(segment => segment.ToArray()));
        chart.WriteHeaders();
        for (var patch = 0; patch < Levels * Levels * Levels; patch++)
        {
            chart.WriteBlock(0, patch / (Levels * Levels) * Step);
            chart.WriteBlock(1, patch / Levels % Levels * Step);
            chart.WriteBlock(2, patch % Levels * Step);
            chart.WriteBlock(3, byte.MaxValue);
        }

        // The last byte is filled with ones.
        chart.Write(0x7F, 7);
        return [.. chart._file, JpegSegments.Marker, 0xD9];
    }

    /// <summary>ITU T.81, annex B.2.</summary>
    private void WriteHeaders()
    {
        const int Width = Levels * Levels * Side;
        const int Height = Levels * Side;

        // With a quantum of 8, the first coefficient of a flat block is its level.
        _file.AddRange(JpegSegments.Of(0xDB, [0, .. Enumerable.Repeat<byte>(Side, Side * Side)]));
        byte[] frame = [8, Height >> 8, Height & 0xFF, Width >> 8, Width & 0xFF, Inks];
        _file.AddRange(JpegSegments.Of(0xC0, [.. frame, 1, 0x11, 0, 2, 0x11, 0, 3, 0x11, 0, 4, 0x11, 0]));

        // The length of a difference is coded as itself, in four bits, and the end of a block as a single 0.
        _file.AddRange(JpegSegments.Of(0xC4, [0x00, 0, 0, 0, 9, .. new byte[12], 0, 1, 2, 3, 4, 5, 6, 7, 8]));
        _file.AddRange(JpegSegments.Of(0xC4, [0x10, 1, .. new byte[15], 0]));
        _file.AddRange(JpegSegments.Of(JpegSegments.StartOfScan, [Inks, 1, 0, 2, 0, 3, 0, 4, 0, 0, 63, 0]));
    }

    /// <summary>As its difference from the last of the same ink: T.81, annex F.1.2.1.</summary>
    private void WriteBlock(int ink, int level)
    {
        var difference = level - _last[ink];
        var length = 32 - int.LeadingZeroCount(Math.Abs(difference));
        _last[ink] = level;
        Write(length, 4);
        Write(difference < 0 ? difference + (1 << length) - 1 : difference, length);
        Write(0, 1);
    }

    private void Write(int bits, int count)
    {
        _bits = (_bits << count) | bits;
        for (_bitCount += count; _bitCount >= 8; _bitCount -= 8)
        {
            _file.Add((byte)(_bits >> (_bitCount - 8)));
            if (_file[^1] == JpegSegments.Marker)
            {
                _file.Add(0);
            }
        }
    }
}
