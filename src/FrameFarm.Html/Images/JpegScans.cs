namespace FrameFarm.Html.Images;

/// <summary>Tells how a JPEG's pixels are laid out in scans.</summary>
internal static class JpegScans
{
    /// <summary>
    /// The picture is built up in passes, or a colour at a time, so its decoder holds all of it. That is also
    /// assumed of a file that cannot be followed.
    /// </summary>
    public static bool AreSeveral(ReadOnlyMemory<byte> jpeg)
    {
        var sequentialColours = 0;
        foreach (var segment in JpegSegments.In(jpeg))
        {
            switch (segment.Span)
            {
                case [_, JpegSegments.StartOfScan, _, _, var colours, ..]:
                    return colours != sequentialColours;
                case [_, 0xC0 or 0xC1, _, _, _, _, _, _, _, var colours, ..]:
                    sequentialColours = colours;
                    break;
            }
        }

        return true;
    }

    /// <summary>Whether the marker that ends a picture comes anywhere after the first scan's start.</summary>
    public static bool HaveAnEnd(ReadOnlyMemory<byte> jpeg)
    {
        var scans = 2 + JpegSegments.In(jpeg).Sum(segment => segment.Length);
        return jpeg.Span[scans..].IndexOf<byte>([JpegSegments.Marker, 0xD9]) >= 0;
    }
}
