namespace FrameFarm.Encoder;

/// <summary>
/// The first byte of a message to the encoder's process. Messages and answers are written by
/// <see cref="BinaryWriter"/>. Unasked, the process begins with its library's version and the path of the
/// file in memory that holds the picture.
/// </summary>
internal enum EncoderRequest : byte
{
    /// <summary>
    /// Begins a stream. The width, the height, the preset and the parameters follow. The answer is the
    /// sequence and picture parameter sets, each after its length, and by then the picture's file has its size.
    /// </summary>
    Open,

    /// <summary>
    /// Encodes the picture, whose time follows. The answer is the samples that are ready, each as its length,
    /// its time and its bytes, and then a length of zero.
    /// </summary>
    Encode,

    /// <summary>Ends the stream. The answer is the rest of its samples, in the same form.</summary>
    Close,
}
