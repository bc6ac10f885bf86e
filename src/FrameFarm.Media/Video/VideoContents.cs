using FrameFarm.Bundles;

namespace FrameFarm.Media.Video;

/// <summary>A chapter starts at its frame, and lasts until the next one.</summary>
internal readonly record struct Chapter(string Title, int Frame);

/// <summary>All that goes into a video file.</summary>
internal sealed record VideoContents(
    ContainerFormat Container,
    VideoCodec Codec,
    FrameRate Rate,
    IReadOnlyList<EncodedSegment> Segments
)
{
    /// <summary>With none, the file has no sound track.</summary>
    public IReadOnlyList<(MediaFile File, Sound Sound)> Sounds { get; init; } = [];

    public IReadOnlyList<Chapter> Chapters { get; init; } = [];

    internal int FrameCount => Segments.Sum(segment => segment.FrameCount);
}
