// https://www.w3.org/Graphics/GIF/spec-gif89a.txt
namespace FrameFarm.Media.Probing;

/// <summary>
/// Follows a GIF from block to block. A recent ffmpeg takes one whose blocks are overwritten for a shorter one,
/// and says nothing.
/// </summary>
internal static class GifBlocks
{
    private const byte Extension = 0x21;
    private const byte Image = 0x2C;
    private const byte Trailer = 0x3B;

    // The header with the logical screen descriptor (17, 18), and an image descriptor (20).
    private const int HeadLength = 13;
    private const int HeadFlagsAt = 10;
    private const int DescriptorLength = 10;

    /// <summary>A file that is only cut short passes.</summary>
    /// <exception cref="InvalidDataException">Where a block should start, there is none.</exception>
    public static void Check(ReadOnlySpan<byte> gif)
    {
        var at = HeadLength + ColourTableLength(gif[HeadFlagsAt]);
        while (at + DescriptorLength < gif.Length && gif[at] != Trailer && !gif[at..].StartsWith("GIF"u8))
        {
            // An extension has a label before its data, and an image has the size of its codes.
            at += gif[at] switch
            {
                Extension => 2,
                Image => DescriptorLength + ColourTableLength(gif[at + DescriptorLength - 1]) + 1,
                _ => throw new InvalidDataException($"is damaged (at byte {at}). Copy or export it again."),
            };

            // Each part of the data follows its length, and an empty one ends them (15).
            while (at < gif.Length && gif[at] > 0)
            {
                at += 1 + gif[at];
            }

            at++;
        }
    }

    /// <summary>The highest bit says that there is one, and the lowest three give its size.</summary>
    private static int ColourTableLength(byte flags) => flags >= 0x80 ? 3 * (2 << (flags & 7)) : 0;
}
