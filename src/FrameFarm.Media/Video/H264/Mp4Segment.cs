// ISO/IEC 14496-12, the ISO base media file format: https://www.iso.org/standard/83102.html
using System.Buffers.Binary;
using FrameFarm.Bundles;
using static FrameFarm.Media.Video.H264.Mp4Boxes;

namespace FrameFarm.Media.Video.H264;

/// <summary>
/// A segment as ffmpeg writes it, open for changes at its end: one track, with its samples end to end in
/// <c>mdat</c>, and the index, <c>moov</c>, last.
/// </summary>
internal sealed class Mp4Segment : IDisposable
{
    /// <summary>A table starts with a word of version and flags, and then its entry_count.</summary>
    private const int TableHeadLength = 2 * WordLength;

    /// <summary>
    /// In <c>stsz</c>, the sizes follow the version and flags, sample_size and sample_count.
    /// </summary>
    private const int FirstSizeWord = 3;

    private readonly FileStream _file;
    private readonly long _dataAt;
    private readonly long _indexAt;
    private readonly byte[] _index;
    private readonly FrameRate _rate;

    public Mp4Segment(string path, FrameRate rate, FileAccess access)
    {
        _rate = rate;
        _file = File.Open(path, FileMode.Open, access, FileShare.Read | FileShare.Delete);
        Span<byte> header = stackalloc byte[HeaderLength + sizeof(long)];
        _file.ReadExactly(header);
        while (TypeOf(header) != "moov")
        {
            // A size of 1 says that largesize, of eight bytes, follows the type (4.2).
            var size = Word(header, 0);
            _dataAt = _indexAt;
            _indexAt += size == 1 ? BinaryPrimitives.ReadInt64BigEndian(header[HeaderLength..]) : size;
            _file.Position = _indexAt;
            _file.ReadExactly(header);
        }

        _index = new byte[SizeOf(header)];
        RandomAccess.Read(_file.SafeFileHandle, _index, _indexAt);
    }

    /// <summary>The body of the <c>avcC</c> box, inside the one entry of <c>stsd</c> (8.5.2).</summary>
    public ReadOnlySpan<byte> Configuration
    {
        get
        {
            // The header and the fixed fields of a VisualSampleEntry (12.1.3).
            const int EntryLength = 86;
            return Find(Find(_index, "stsd")[(TableHeadLength + EntryLength)..], "avcC");
        }
    }

    private int SampleCount => (int)Word(Find(_index, "stsz"), FirstSizeWord - 1);

    private long FrameTicks => _rate.TicksAt(1, _rate.Timescale);

    /// <summary>In the opposite of the order in which they are decoded.</summary>
    public IEnumerable<byte[]> SamplesFromLast()
    {
        var position = _indexAt;
        for (var number = SampleCount - 1; number >= 0; number--)
        {
            var sample = new byte[SizeOfSample(number)];
            position -= sample.Length;
            RandomAccess.Read(_file.SafeFileHandle, sample, position);
            yield return sample;
        }
    }

    /// <summary>
    /// Adds samples that are shown in the order given and after all the others. Every sample then lasts one
    /// frame. They go into a second <c>mdat</c>, where the index was, and the new index follows.
    /// </summary>
    public void Append(IReadOnlyList<byte[]> samples)
    {
        _file.Position = _indexAt;
        _file.Write(Box("mdat", [.. samples.SelectMany(sample => sample)]));
        _file.Write(
            Rewrite(_index, (type, body) => Box(type == "stco" ? "co64" : type, Update(type, body, samples)))
        );
        _file.SetLength(_file.Position);
    }

    /// <summary>Puts other bytes in place of the last sample, which has the time that it had.</summary>
    public void ReplaceLast(byte[] sample)
    {
        var last = SampleCount - 1;
        _file.Position = _indexAt - SizeOfSample(last);
        _file.Write(sample);
        var dataLength = _file.Position - _dataAt;

        long[] sizes = [.. Enumerable.Range(0, last).Select(SizeOfSample), sample.Length];
        _file.Write(Rewrite(_index, (type, body) => Box(type, type == "stsz" ? SizeTable(sizes) : body)));
        _file.SetLength(_file.Position);

        // The size of mdat is its first word, unless that leaves it to largesize (4.2).
        var isLarge = _indexAt - _dataAt > uint.MaxValue;
        _file.Position = isLarge ? _dataAt + HeaderLength : _dataAt;
        _file.Write(isLarge ? Words(dataLength >> 32, dataLength) : Words(dataLength));
    }

    public void Dispose() => _file.Dispose();

    private static byte[] WithEntry(ReadOnlySpan<byte> table, params ReadOnlySpan<long> entry) =>
        [.. WithWord(table, 1, Word(table, 1) + 1), .. Words(entry)];

    /// <summary>
    /// Turns the body of <c>stco</c> into that of <c>co64</c>, whose offsets take two words.
    /// </summary>
    private static byte[] WithWideOffsets(ReadOnlySpan<byte> table)
    {
        List<byte> wide = [.. table[..TableHeadLength]];
        for (var word = TableHeadLength / WordLength; word < table.Length / WordLength; word++)
        {
            wide.AddRange(Words(0, Word(table, word)));
        }

        return [.. wide];
    }

    /// <summary>
    /// The value for each sample, from a table whose entries are a sample_count and a value.
    /// </summary>
    private static List<long> PerSample(ReadOnlySpan<byte> table)
    {
        var values = new List<long>();
        for (var word = TableHeadLength / WordLength; word < table.Length / WordLength; word += 2)
        {
            values.AddRange(Enumerable.Repeat<long>(Word(table, word + 1), (int)Word(table, word)));
        }

        return values;
    }

    /// <param name="wideWord">Where the duration's low half is, if it takes two words.</param>
    private static byte[] WithDuration(ReadOnlySpan<byte> body, long duration, int word, int wideWord) =>
        WithWord(body, HasWideTimes(body) ? wideWord : word, duration);

    /// <summary>
    /// The body of <c>stsz</c> (8.7.3): no version or flags, and a sample_size of zero, since each has its own.
    /// </summary>
    private static byte[] SizeTable(long[] sizes) => Words([0, 0, sizes.Length, .. sizes]);

    /// <param name="rewrite">Gives the whole box for the type and body of each that holds no others.</param>
    private static byte[] Rewrite(ReadOnlySpan<byte> boxes, Func<string, ReadOnlySpan<byte>, byte[]> rewrite)
    {
        var rewritten = new List<byte>();
        while (!boxes.IsEmpty)
        {
            var type = TypeOf(boxes);
            var body = boxes[HeaderLength..SizeOf(boxes)];
            rewritten.AddRange(HoldsBoxes(type) ? Box(type, Rewrite(body, rewrite)) : rewrite(type, body));
            boxes = boxes[SizeOf(boxes)..];
        }

        return [.. rewritten];
    }

    /// <summary>If all samples are of one size, sample_size says so, and none is listed.</summary>
    private long SizeOfSample(int number)
    {
        var table = Find(_index, "stsz");
        var common = Word(table, 1);
        return common == 0 ? Word(table, FirstSizeWord + number) : common;
    }

    /// <summary>The new samples are one more chunk, whose offset may not fit into 32 bits.</summary>
    private byte[] Update(string type, ReadOnlySpan<byte> body, IReadOnlyList<byte[]> added)
    {
        var chunkAt = _indexAt + HeaderLength;
        var count = SampleCount + added.Count;
        return type switch
        {
            // The duration of the movie (8.2.2), the track (8.3.2), its one edit (8.6.6) and its media
            // (8.4.2).
            "mvhd" => WithDuration(body, MovieTicks(count), word: 4, wideWord: 7),
            "tkhd" => WithDuration(body, MovieTicks(count), word: 5, wideWord: 8),
            "elst" => WithDuration(body, MovieTicks(count), word: 2, wideWord: 3),
            "mdhd" => WithDuration(body, count * FrameTicks, word: 4, wideWord: 7),

            // Decoding times (8.6.1.2): no version or flags, and one entry of sample_count and sample_delta.
            "stts" => Words(0, 1, count, FrameTicks),
            "ctts" => CompositionOffsets(count),

            // Samples to chunks (8.7.4): first_chunk, samples_per_chunk and sample_description_index.
            "stsc" => WithEntry(body, ChunkCount() + 1, added.Count, 1),

            // Chunk offsets (8.7.5).
            "stco" => WithEntry(WithWideOffsets(body), chunkAt >> 32, chunkAt),
            "co64" => WithEntry(body, chunkAt >> 32, chunkAt),

            "stsz" => SizeTable([
                .. Enumerable.Range(0, SampleCount).Select(SizeOfSample),
                .. added.Select(sample => sample.Length),
            ]),
            _ => body.ToArray(),
        };
    }

    /// <summary>In the timescale of <c>mvhd</c>. It is rounded up, so that no frame is cut off.</summary>
    private long MovieTicks(int frames)
    {
        var header = Find(_index, "mvhd");
        long timescale = Word(header, HasWideTimes(header) ? 5 : 3);
        return ((frames * FrameTicks * timescale) + _rate.Timescale - 1) / _rate.Timescale;
    }

    private long ChunkCount()
    {
        var offsets = Find(_index, "stco");
        return Word(offsets.IsEmpty ? Find(_index, "co64") : offsets, 1);
    }

    /// <summary>
    /// The body of <c>ctts</c> (8.6.1.3): how long after its decoding each sample is shown, if they keep
    /// their order but come one frame apart.
    /// </summary>
    private byte[] CompositionOffsets(int count)
    {
        var durations = PerSample(Find(_index, "stts"));
        var offsets = PerSample(Find(_index, "ctts"));
        var shownAt = new long[offsets.Count];
        var decodedAt = 0L;
        for (var sample = 0; sample < shownAt.Length; sample++)
        {
            shownAt[sample] = decodedAt + offsets[sample];
            decodedAt += durations[sample];
        }

        var inOrder = shownAt.Order().ToList();
        List<long> table = [0, count];
        for (var sample = 0; sample < count; sample++)
        {
            var frame = sample < shownAt.Length ? inOrder.BinarySearch(shownAt[sample]) : sample;
            table.Add(1); // sample_count
            table.Add(offsets[0] + ((frame - sample) * FrameTicks)); // sample_offset
        }

        return Words([.. table]);
    }
}
