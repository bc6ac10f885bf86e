using FrameFarm.Media.Processes;

namespace FrameFarm.Media;

/// <summary>
/// Encodes one painter's frames into closed segments, which can be joined without encoding them again.
/// </summary>
internal interface ISegmentEncoder
{
    /// <param name="frames">Read one at a time, on a thread that belongs to this call.</param>
    /// <exception cref="EncoderException">The encoder failed.</exception>
    Task EncodeAsync(IEnumerable<Frame> frames, string path, CancellationToken cancellation);
}

/// <summary>A file that an <see cref="ISegmentEncoder"/> wrote.</summary>
internal readonly record struct EncodedSegment(string Path, int FrameCount);
