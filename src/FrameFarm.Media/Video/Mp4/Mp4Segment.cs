// ISO/IEC 14496-12, the ISO base media file format: https://www.iso.org/standard/83102.html
using System.Buffers.Binary;
using FrameFarm.Media.Processes;
using static FrameFarm.Media.Video.Mp4.Mp4Boxes;

namespace FrameFarm.Media.Video.Mp4;

/// <summary>
/// Reads a segment as FrameFarm and ffmpeg write it: one track of H.264, with its samples end to end in
/// <c>mdat</c>, and the index, <c>moov</c>, last.
/// </summary>
internal sealed class Mp4Segment : IDisposable
{
    /// <summary>A table starts with a word of version and flags, and then its entry_count.</summary>
    private const int TableHeadWords = 2;

    private readonly FileStream _file;

    /// <exception cref="EncoderException">The file is damaged.</exception>
    public Mp4Segment(string path)
    {
        _file = File.Open(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);
        try
        {
            var dataLength = SkipTo("mdat");
            var samplesAt = _file.Position;
            _file.Position += dataLength;
            var index = new byte[SkipTo("moov")];
            _file.ReadExactly(index);
            Track = TrackOf(index);
            ArgumentOutOfRangeException.ThrowIfNotEqual(Track.DataLength, dataLength);
            _file.Position = samplesAt;
        }
        catch (Exception error) when (error is EndOfStreamException or ArgumentOutOfRangeException)
        {
            Dispose();
            throw new EncoderException($"The segment {path} is damaged.", error);
        }
    }

    public Mp4Track Track { get; }

    /// <summary>Call once, and before <see cref="ReadLastSample"/>.</summary>
    public IEnumerable<byte[]> ReadSamples() => Track.Samples.Select(Read);

    public byte[] ReadLastSample()
    {
        _file.Position += Track.DataLength - Track.Samples[^1].Length;
        return Read(Track.Samples[^1]);
    }

    public void Dispose() => _file.Dispose();

    private static Mp4Track TrackOf(byte[] index)
    {
        // The one entry of stsd is a VisualSampleEntry (12.1.3), whose own boxes follow its fixed fields.
        const int SizeWord = 8;
        const int FixedLength = 86;
        var entry = Find(index, "stsd")[(TableHeadWords * WordLength)..];
        var size = Word(entry, SizeWord);
        var configuration = Find(entry[FixedLength..], "avcC").ToArray();

        var lengths = LengthsOf(Find(index, "stsz"));
        var frames = Mp4Track.FramesOf(TimesOf(index, lengths.Count));
        var keys = KeysOf(Find(index, "stss"));
        var samples = lengths.Select(
            (length, at) => new Mp4Sample(length, frames[at], IsKey: keys?.Contains(at + 1) ?? true)
        );
        return new Mp4Track((int)(size >> 16), (ushort)size, configuration, [.. samples]);
    }

    /// <summary>8.7.3. If all samples are of one size, sample_size says so, and none is listed.</summary>
    private static List<int> LengthsOf(ReadOnlySpan<byte> table)
    {
        const int FirstListed = 3;
        var common = (int)Word(table, 1);
        var count = Word(table, 2);
        ArgumentOutOfRangeException.ThrowIfZero(count);
        var lengths = new List<int>();
        for (var sample = 0; sample < count; sample++)
        {
            lengths.Add(common == 0 ? (int)Word(table, FirstListed + sample) : common);
        }

        return lengths;
    }

    /// <summary>When each sample is shown: its decoding time (8.6.1.2) and its offset (8.6.1.3).</summary>
    private static long[] TimesOf(byte[] index, int count)
    {
        var durations = PerSample(Find(index, "stts"));
        var offsets = PerSample(Find(index, "ctts"));
        var times = new long[count];
        var decodedAt = 0L;
        for (var sample = 0; sample < count; sample++)
        {
            times[sample] = decodedAt + offsets.ElementAtOrDefault(sample);
            decodedAt += durations[sample];
        }

        return times;
    }

    /// <summary>The value for each sample, from a table whose entries are a sample_count and a value.</summary>
    private static List<long> PerSample(ReadOnlySpan<byte> table)
    {
        var values = new List<long>();
        for (var word = TableHeadWords; word < table.Length / WordLength; word += 2)
        {
            values.AddRange(Enumerable.Repeat<long>(Word(table, word + 1), (int)Word(table, word)));
        }

        return values;
    }

    /// <summary>The numbers, from 1, of the key frames (8.6.2). Null if there is no table, as all are.</summary>
    private static HashSet<int>? KeysOf(ReadOnlySpan<byte> table)
    {
        var keys = new HashSet<int>();
        for (var word = TableHeadWords; word < table.Length / WordLength; word++)
        {
            keys.Add((int)Word(table, word));
        }

        return table.IsEmpty ? null : keys;
    }

    /// <summary>Moves to the body of the next box of a type, and gives its length.</summary>
    private long SkipTo(string type)
    {
        Span<byte> header = stackalloc byte[HeaderLength];
        while (true)
        {
            _file.ReadExactly(header);
            var isFound = TypeOf(header) == type;
            var length = (long)Word(header, 0) - HeaderLength;

            // A size of 1 says that largesize, of eight bytes, follows the type (4.2).
            if (Word(header, 0) == 1)
            {
                _file.ReadExactly(header);
                length = BinaryPrimitives.ReadInt64BigEndian(header) - (2 * HeaderLength);
            }

            ArgumentOutOfRangeException.ThrowIfNegative(length);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(length, _file.Length - _file.Position);
            if (isFound)
            {
                return length;
            }

            _file.Position += length;
        }
    }

    private byte[] Read(Mp4Sample sample)
    {
        var bytes = new byte[sample.Length];
        _file.ReadExactly(bytes);
        return bytes;
    }
}
