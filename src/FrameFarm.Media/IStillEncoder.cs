namespace FrameFarm.Media;

/// <summary>Turns each of one painter's frames into an image file.</summary>
internal interface IStillEncoder
{
    /// <summary>Gives the pieces of the file, in order. They are valid until the next call.</summary>
    IReadOnlyList<ReadOnlyMemory<byte>> Encode(Frame frame);
}
