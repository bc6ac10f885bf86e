using FrameFarm.Bundles;
using FrameFarm.Media.Sounds;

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

    /// <summary>The stretches of their mix that the video has; by default, the mix from its start.</summary>
    public IReadOnlyList<SampleRange> SoundCuts
    {
        get => field ?? [new SampleRange(0, SampleCount)];
        init;
    }

    /// <summary>
    /// The path of a file from <see cref="SoundEncoder"/>, in place of any <see cref="Sounds"/>.
    /// </summary>
    public string? EncodedSound { get; init; }

    public IReadOnlyList<Chapter> Chapters { get; init; } = [];

    public IReadOnlyList<SubtitleTrack> Subtitles { get; init; } = [];

    internal bool HasOnlyPictures =>
        this is { Sounds.Count: 0, EncodedSound: null, Chapters.Count: 0, Subtitles.Count: 0 };

    internal int FrameCount => Segments.Sum(segment => segment.FrameCount);

    internal long SampleCount => Rate.TicksAt(FrameCount, SoundMixer.Rate);
}
