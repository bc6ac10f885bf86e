using FrameFarm.Media;

namespace FrameFarm.Bundles;

/// <summary>
/// The frames and the sound of one bundle at one scale, in any order. It serves one call at a time, from any
/// thread, and never does long work on a thread of the pool.
/// </summary>
/// <remarks>Any call may throw a <see cref="Stories.StoryException"/>, if the story is at fault.</remarks>
internal interface IFrameSource : IAsyncDisposable
{
    /// <summary>Makes the story ready to paint, unless it is, and gives its length.</summary>
    ValueTask<int> CountFramesAsync(CancellationToken cancellation);

    /// <summary>
    /// A hash that two frames share only if they have the same pixels, whichever stories they are in. It
    /// should cost much less than painting.
    /// </summary>
    ValueTask<string> FingerprintAsync(int frame, CancellationToken cancellation);

    /// <summary>Paints a frame, whose pixels are valid until the next call.</summary>
    ValueTask<Frame> RenderAsync(int frame, CancellationToken cancellation);

    /// <summary>All that is heard in the story. A stitcher asks for nothing else.</summary>
    ValueTask<IReadOnlyList<SoundFile>> ListSoundsAsync(CancellationToken cancellation);
}

/// <summary>The bytes of a sound or video file, and how and when its sound is played.</summary>
internal sealed record SoundFile(ReadOnlyMemory<byte> Content, Sound Sound);
