namespace FrameFarm.Media.Pictures;

/// <summary>
/// ffmpeg has a GIF's frame wiped before the next only if the frame itself has clear pixels, so an opaque one
/// would show through a clear one that follows it.
/// </summary>
internal static class GifDisposal
{
    private const int ScreenFlagsAt = 10;
    private const int Extension = 0x21;
    private const int GraphicControl = 0xF9;
    private const int Image = 0x2C;
    private const int DisposalMask = 7 << 2;
    private const int Wipe = 2 << 2;

    /// <summary>Has every frame of a file wiped. Each must hold its whole picture.</summary>
    public static void WipeAll(string path)
    {
        using var gif = File.Open(path, FileMode.Open);
        gif.Position = ScreenFlagsAt;
        gif.Seek(PaletteLength(gif.ReadByte()) + 2, SeekOrigin.Current);
        while (gif.ReadByte() is (Extension or Image) and var block)
        {
            if (block == Image)
            {
                gif.Seek(8, SeekOrigin.Current);
                gif.Seek(PaletteLength(gif.ReadByte()) + 1, SeekOrigin.Current);
            }
            else if (gif.ReadByte() == GraphicControl)
            {
                var flagsAt = ++gif.Position;
                var flags = gif.ReadByte();
                gif.Position = flagsAt;
                gif.WriteByte((byte)((flags & ~DisposalMask) | Wipe));
                gif.Position = flagsAt - 1;
            }

            while (gif.ReadByte() is > 0 and var length)
            {
                gif.Seek(length, SeekOrigin.Current);
            }
        }
    }

    private static int PaletteLength(int flags) => (flags & 0x80) == 0 ? 0 : 3 << ((flags & 7) + 1);
}
