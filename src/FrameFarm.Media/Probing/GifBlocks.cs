namespace FrameFarm.Media.Probing;

/// <summary>
/// Follows a GIF from block to block. The sections are those of https://www.w3.org/Graphics/GIF/spec-gif89a.txt.
/// </summary>
internal static class GifBlocks
{
    private const int Extension = 0x21;
    private const int GraphicControlLabel = 0xF9;
    private const int Image = 0x2C;
    private const int Trailer = 0x3B;

    /// <summary>With its separator (section 20).</summary>
    private const int ImageDescriptorLength = 10;

    /// <summary>
    /// A recent ffmpeg takes a GIF whose blocks are overwritten for a shorter one, and says nothing. A file that
    /// is only cut short passes.
    /// </summary>
    /// <exception cref="InvalidDataException">Where a block should start, there is none.</exception>
    public static unsafe void Check(ReadOnlySpan<byte> gif)
    {
        fixed (byte* start = gif)
        {
            using var stream = new UnmanagedMemoryStream(start, gif.Length);
            FindGraphicControls(stream);
        }
    }

    /// <summary>Where the data of each frame's graphic control starts, after its size (section 23).</summary>
    /// <exception cref="InvalidDataException">Where a block should start, there is none.</exception>
    public static List<long> FindGraphicControls(Stream gif)
    {
        var controls = new List<long>();
        SkipScreenDescriptor(gif);
        while (gif.Position + ImageDescriptorLength < gif.Length)
        {
            var at = gif.Position;
            switch (gif.ReadByte())
            {
                // Some files are several GIFs, end to end.
                case Trailer:
                case 'G' when gif.ReadByte() == 'I' && gif.ReadByte() == 'F':
                    return controls;
                case Image:
                    SkipImageDescriptor(gif);
                    break;
                case Extension:
                    if (gif.ReadByte() == GraphicControlLabel)
                    {
                        controls.Add(gif.Position + 1);
                    }

                    break;
                default:
                    throw new InvalidDataException($"is damaged (at byte {at}). Copy or export it again.");
            }

            SkipSubBlocks(gif);
        }

        return controls;
    }

    /// <summary>Sections 17 to 19.</summary>
    private static void SkipScreenDescriptor(Stream gif)
    {
        gif.Position += 10; // "GIF89a", the width and the height
        var fields = gif.ReadByte();
        gif.Position += 2; // The background colour and the aspect ratio
        gif.Position += ColourTableLength(fields);
    }

    /// <summary>Sections 20 to 22, up to the image's data.</summary>
    private static void SkipImageDescriptor(Stream gif)
    {
        gif.Position += 8; // The left, the top, the width and the height
        var fields = gif.ReadByte();
        gif.Position += ColourTableLength(fields);
        gif.Position += 1; // The LZW minimum code size
    }

    /// <summary>Each starts with its size, and an empty one is the last (sections 15 and 16).</summary>
    private static void SkipSubBlocks(Stream gif)
    {
        for (var size = gif.ReadByte(); size > 0; size = gif.ReadByte())
        {
            gif.Position += size;
        }
    }

    /// <summary>The top bit says that there is a table, and the lowest three give its size.</summary>
    private static int ColourTableLength(int fields)
    {
        const int BytesPerColour = 3;
        var colours = 2 << (fields & 7);
        return (fields & 0x80) == 0 ? 0 : colours * BytesPerColour;
    }
}
