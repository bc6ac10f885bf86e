namespace FrameFarm.Media.Processes;

/// <summary>A broken pipe means that the program has gone, and what it logged says why.</summary>
internal static class Pipes
{
    public static bool TryWrite(Stream pipe, ReadOnlySpan<byte> piece)
    {
        try
        {
            pipe.Write(piece);
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    /// <summary>On Windows a program's input has a buffer, so closing it writes too.</summary>
    public static void Close(Stream pipe)
    {
        try
        {
            pipe.Dispose();
        }
        catch (IOException)
        {
            // It is closed all the same.
        }
    }
}
