// ISO/IEC 14496-12, the ISO base media file format: https://www.iso.org/standard/83102.html
using FrameFarm.Bundles;
using static FrameFarm.Media.Video.Mp4.Mp4Boxes;

namespace FrameFarm.Media.Video.Mp4;

/// <summary>
/// Writes all of an MP4 file but its samples, for one track in BT.709. Starting ffmpeg for that would cost as
/// much as encoding ten frames.
/// </summary>
internal sealed class Mp4Index(Mp4Track track, FrameRate rate)
{
    /// <summary>One, as a number with 16 bits of fraction.</summary>
    private const int One = 1 << 16;

    /// <summary>More than the index takes for each sample, and for all else.</summary>
    private const int MostIndexBytes = 1024;

    /// <summary>The identity of 6.2.2.</summary>
    private static readonly byte[] Matrix = Words(One, 0, 0, 0, One, 0, 0, 0, 1 << 30);

    /// <summary>The first box of a file (4.3): its brand, that brand's version, and others that it suits.</summary>
    public static byte[] FileType => Box("ftyp", [.. "isom"u8], Words(512), [.. "isomiso2avc1mp41"u8]);

    private long FrameTicks => rate.TicksAt(1, rate.Timescale);

    private long Duration => track.Samples.Count * FrameTicks;

    /// <summary>In version 1 of a box, each time takes two words.</summary>
    private int Version => Duration > int.MaxValue ? 1 : 0;

    /// <summary>
    /// What comes right before the samples (8.1.1). It always takes 16 bytes: if the size needs no largesize, an
    /// empty box has that room.
    /// </summary>
    public static byte[] DataHeader(long length)
    {
        var largeSize = (2 * HeaderLength) + length;
        return largeSize > uint.MaxValue
            ? [.. Words(1), .. "mdat"u8, .. Words(largeSize >> 32, largeSize)]
            : [.. Box("free"), .. Words(HeaderLength + length), .. "mdat"u8];
    }

    /// <summary>The <c>moov</c> box. Its length does not depend on where the samples are.</summary>
    public byte[] Movie(long samplesAt)
    {
        const int FullVolume = 1 << 24;
        const int NextTrack = 2;

        // 8.2.2: after the times come the speed, the volume, the matrix and the next track's id.
        var header = Box(
            "mvhd",
            Start(flags: 0, rate.Timescale),
            Time(Duration),
            Words(One, FullVolume, 0, 0),
            Matrix,
            Words(0, 0, 0, 0, 0, 0, NextTrack)
        );
        return Box("moov", header, Box("trak", TrackHeader(), Edits(), Media(samplesAt)));
    }

    /// <summary>A box that lists entries, after a word of version and flags and their count.</summary>
    private static byte[] Table(string type, int count, IEnumerable<long> words) =>
        Box(type, Words(0, count), Words([.. words]));

    /// <summary>8.3.2.</summary>
    private byte[] TrackHeader()
    {
        const int EnabledAndInMovie = 3;
        const int Id = 1;
        return Box(
            "tkhd",
            Start(EnabledAndInMovie, Id),
            Words(0),
            Time(Duration),
            Words(0, 0, 0, 0),
            Matrix,
            Words((long)track.Width * One, (long)track.Height * One)
        );
    }

    /// <summary>8.6.6: one edit, which makes the first picture show at once although it is decoded earlier.</summary>
    private byte[] Edits()
    {
        var firstShownAt = Mp4Track.ReorderDelay * FrameTicks;
        var list = Box("elst", Words(Version << 24, 1), Time(Duration), Time(firstShownAt), Words(One));
        return Box("edts", list);
    }

    /// <summary>8.4.</summary>
    private byte[] Media(long samplesAt)
    {
        // The language "und", in letters of five bits.
        const int Undetermined = 0x55C4 << 16;
        const int InThisFile = 1;
        var header = Box("mdhd", Start(flags: 0, rate.Timescale), Time(Duration), Words(Undetermined));
        var handler = Box("hdlr", Words(0, 0), [.. "vide"u8], Words(0, 0, 0), [.. "VideoHandler\0"u8]);
        var source = Box("dinf", Box("dref", Words(0, 1), Box("url ", Words(InThisFile))));
        return Box(
            "mdia",
            header,
            handler,
            Box("minf", Box("vmhd", Words(1, 0, 0)), source, Tables(samplesAt))
        );
    }

    /// <summary>8.5 to 8.7. Each sample is a chunk of its own.</summary>
    private byte[] Tables(long samplesAt)
    {
        var samples = track.Samples;
        var keys = samples.Index().Where(sample => sample.Item.IsKey).Select(key => key.Index + 1L).ToList();
        var delays = samples.Select((sample, at) => (sample.Frame - at + Mp4Track.ReorderDelay) * FrameTicks);
        return Box(
            "stbl",
            Box("stsd", Words(0, 1), Description()),
            Table("stts", 1, [samples.Count, FrameTicks]),
            Table("stss", keys.Count, keys),
            Table("ctts", samples.Count, delays.SelectMany(delay => new[] { 1, delay })),
            Table("stsc", 1, [1, 1, 1]),
            Box("stsz", Words(0, 0, samples.Count), Words([.. samples.Select(sample => sample.Length)])),
            Offsets(samplesAt)
        );
    }

    /// <summary>A VisualSampleEntry (12.1.3), whose fields of two bytes are written in pairs.</summary>
    private byte[] Description()
    {
        const int DotsPerInch = 72 * One;
        const int NameLength = 32;
        const int Depth = 24;

        // Primaries, transfer and matrix are all BT.709's, and the range is not full (12.1.5).
        byte[] colour = [.. "nclx"u8, 0, 1, 0, 1, 0, 1, 0];
        return Box(
            "avc1",
            Words(0, 1, 0, 0, 0, 0, ((long)track.Width << 16) + track.Height, DotsPerInch, DotsPerInch, 0),
            [0, 1, .. new byte[NameLength], 0, Depth, 0xFF, 0xFF],
            Box("avcC", track.Configuration),
            Box("colr", colour)
        );
    }

    /// <summary>8.7.5. In a file near 4 GB or over, each offset takes two words.</summary>
    private byte[] Offsets(long samplesAt)
    {
        var offsets = new List<long>();
        foreach (var sample in track.Samples)
        {
            offsets.Add(samplesAt);
            samplesAt += sample.Length;
        }

        var isLarge = track.DataLength + ((offsets.Count + 1L) * MostIndexBytes) > uint.MaxValue;
        return isLarge
            ? Table("co64", offsets.Count, offsets.SelectMany(offset => new[] { offset >> 32, offset }))
            : Table("stco", offsets.Count, offsets);
    }

    /// <summary>
    /// How a header begins: its version and flags, and the times of its making and its last change, which are
    /// left at zero, and one more word.
    /// </summary>
    private byte[] Start(int flags, int word) =>
        [.. Words((Version << 24) | flags), .. Time(0), .. Time(0), .. Words(word)];

    private byte[] Time(long ticks) => Version == 1 ? Words(ticks >> 32, ticks) : Words(ticks);
}
