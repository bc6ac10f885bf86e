using FrameFarm.Bundles;

namespace FrameFarm.Media.Video.X264;

/// <summary>What x264 is asked for. The sides are even.</summary>
/// <param name="Parameters">x264's own, as in <c>crf=18:subme=1</c>.</param>
internal sealed record X264Options(int Width, int Height, FrameRate Rate, string Preset, string Parameters);

/// <summary>
/// x264 at work on one segment, in whichever process. It has a picture in yuv420p, which the caller changes
/// and has encoded again and again. Every kind of run gives its <see cref="SegmentWriter"/> the same bytes.
/// </summary>
/// <remarks>Any call may throw an <see cref="Processes.EncoderException"/>.</remarks>
internal interface IX264Run : IDisposable
{
    /// <summary>At first, the whole picture must be written.</summary>
    void Write(int offset, ReadOnlySpan<byte> samples);

    /// <param name="time">In frames.</param>
    void Encode(int time);

    /// <summary>Returns once the writer has every sample.</summary>
    void Finish();
}
