using FrameFarm.Limits;

namespace FrameFarm.Stories.Tables;

/// <summary>A zip's bytes, through which a library that unpacks them is held to a budget.</summary>
internal sealed class WatchedStream(byte[] content, Budget budget) : MemoryStream(content, writable: false)
{
    /// <summary>Each byte may unpack to a thousand, so the budget must be asked often.</summary>
    private const int MostAtOnce = 512;

    // In a subclass of MemoryStream, reading into a span comes here too.
    public override int Read(byte[] buffer, int offset, int count)
    {
        budget.Check();
        return base.Read(buffer, offset, Math.Min(count, MostAtOnce));
    }
}
