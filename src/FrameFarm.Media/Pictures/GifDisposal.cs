namespace FrameFarm.Media.Pictures;

/// <summary>
/// ffmpeg has a GIF's frame wiped before the next only if the frame itself has clear pixels, so an opaque one
/// would show through a clear one that follows it. The sections are those of
/// https://www.w3.org/Graphics/GIF/spec-gif89a.txt.
/// </summary>
internal static class GifDisposal
{
    private const int ExtensionIntroducer = 0x21;
    private const int GraphicControlLabel = 0xF9;
    private const int ImageSeparator = 0x2C;

    // The disposal method is three bits of a graphic control's packed fields (section 23).
    private const int DisposalMask = 7 << 2;
    private const int RestoreToBackground = 2 << 2;

    /// <summary>Has every frame of a file wiped. Each must hold its whole picture.</summary>
    public static void WipeAll(string path)
    {
        using var gif = File.Open(path, FileMode.Open);
        SkipScreenDescriptor(gif);
        var block = gif.ReadByte();
        while (block is ExtensionIntroducer or ImageSeparator)
        {
            if (block == ImageSeparator)
            {
                SkipImageDescriptor(gif);
            }
            else if (gif.ReadByte() == GraphicControlLabel)
            {
                SetDisposal(gif);
            }

            SkipSubBlocks(gif);
            block = gif.ReadByte();
        }
    }

    /// <summary>Sections 17 to 19.</summary>
    private static void SkipScreenDescriptor(FileStream gif)
    {
        gif.Position += 10; // "GIF89a", the width and the height
        var fields = gif.ReadByte();
        gif.Position += 2; // The background colour and the aspect ratio
        gif.Position += ColourTableLength(fields);
    }

    /// <summary>Sections 20 to 22, up to the image's data.</summary>
    private static void SkipImageDescriptor(FileStream gif)
    {
        gif.Position += 8; // The left, the top, the width and the height
        var fields = gif.ReadByte();
        gif.Position += ColourTableLength(fields);
        gif.Position += 1; // The LZW minimum code size
    }

    /// <summary>The packed fields follow the block's size. The position stays where it was.</summary>
    private static void SetDisposal(FileStream gif)
    {
        var start = gif.Position;
        gif.Position = start + 1;
        var fields = gif.ReadByte();
        gif.Position = start + 1;
        gif.WriteByte((byte)((fields & ~DisposalMask) | RestoreToBackground));
        gif.Position = start;
    }

    /// <summary>Each starts with its size, and an empty one is the last (sections 15 and 16).</summary>
    private static void SkipSubBlocks(FileStream gif)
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
