using FrameFarm.Media.Probing;

namespace FrameFarm.Media.Pictures;

/// <summary>
/// ffmpeg has a GIF's frame wiped before the next only if the frame itself has clear pixels, so an opaque one
/// would show through a clear one that follows it. The sections are those of
/// https://www.w3.org/Graphics/GIF/spec-gif89a.txt.
/// </summary>
internal static class GifDisposal
{
    // The disposal method is three bits of a graphic control's packed fields (section 23).
    private const int DisposalMask = 7 << 2;
    private const int RestoreToBackground = 2 << 2;

    /// <summary>Has every frame of a file wiped. Each must hold its whole picture.</summary>
    public static void WipeAll(string path)
    {
        using var gif = File.Open(path, FileMode.Open);
        foreach (var fieldsAt in GifBlocks.FindGraphicControls(gif))
        {
            gif.Position = fieldsAt;
            var fields = gif.ReadByte();
            gif.Position = fieldsAt;
            gif.WriteByte((byte)((fields & ~DisposalMask) | RestoreToBackground));
        }
    }
}
