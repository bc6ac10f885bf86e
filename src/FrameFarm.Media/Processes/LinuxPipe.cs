using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace FrameFarm.Media.Processes;

/// <summary>What Linux offers for moving frames through a pipe quickly. The system may refuse any of it, which only costs time.</summary>
internal static partial class LinuxPipe
{
    private const int SetSize = 1031;
    private const int Bytes = 1 << 20;

    /// <summary>A 1 MB pipe with plain blocking calls moves frames about twice as fast.</summary>
    public static FileStream Widen(SafePipeHandle pipe, FileAccess access)
    {
        _ = Control(pipe, SetSize, Bytes);
        return new FileStream(new SafeFileHandle(pipe.DangerousGetHandle(), ownsHandle: false), access, bufferSize: 0);
    }

    /// <summary>
    /// Lends the pipe the start of the data in place of a copy. The rest is copied, and fills the pipe: once that is done, all that was
    /// lent has been read, and may be changed.
    /// </summary>
    public static unsafe void Write(FileStream pipe, ReadOnlySpan<byte> data)
    {
        fixed (byte* start = data)
        {
            nint lent = 0;
            while (data.Length - lent > Bytes
                && Lend(pipe.SafeFileHandle, new((nint)start + lent, data.Length - lent - Bytes), count: 1, flags: 0) is > 0 and var taken)
            {
                lent += taken;
            }

            pipe.Write(data[(int)lent..]);
        }
    }

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int Control(SafePipeHandle pipe, int command, int argument);

    [LibraryImport("libc", EntryPoint = "vmsplice")]
    private static partial nint Lend(SafeFileHandle pipe, in Piece piece, nuint count, uint flags);

    private readonly record struct Piece(nint Start, nint Length);
}
