using System.Buffers.Binary;

namespace FrameFarm.Html.Images;

/// <summary>Reads a JPEG's segments as far as its first scan (ITU T.81, annex B).</summary>
internal static class JpegScans
{
    private const byte Marker = 0xFF;
    private const byte StartOfScan = 0xDA;

    /// <summary>
    /// The picture is built up in passes, or a colour at a time, so its decoder holds all of it. That is also
    /// assumed of a file that cannot be followed.
    /// </summary>
    public static bool AreSeveral(ReadOnlySpan<byte> jpeg) => !IsWholeInFirst(jpeg, out _);

    /// <summary>Whether the marker that ends a picture comes anywhere after the first scan's start.</summary>
    public static bool HaveAnEnd(ReadOnlySpan<byte> jpeg)
    {
        IsWholeInFirst(jpeg, out var scans);
        return scans.IndexOf<byte>([Marker, 0xD9]) >= 0;
    }

    private static bool IsWholeInFirst(ReadOnlySpan<byte> jpeg, out ReadOnlySpan<byte> rest)
    {
        var sequentialColours = 0;
        rest = jpeg[2..];
        while (rest is [Marker, var kind, _, _, ..])
        {
            var end = Math.Min(rest.Length, 2 + BinaryPrimitives.ReadUInt16BigEndian(rest[2..]));
            switch (kind, rest.Length > 9)
            {
                case (StartOfScan, true):
                    return rest[4] == sequentialColours;
                case (0xC0 or 0xC1, true):
                    sequentialColours = rest[9];
                    break;
            }

            // A marker may be padded with more of its first byte.
            rest = rest[(kind == Marker ? 1 : end)..];
        }

        return false;
    }
}
