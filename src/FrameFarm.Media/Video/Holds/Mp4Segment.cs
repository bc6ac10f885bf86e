using System.Buffers.Binary;
using System.Text;
using FrameFarm.Bundles;

namespace FrameFarm.Media.Video.Holds;

/// <summary>
/// A segment as ffmpeg writes it, open for more frames: one track, with its samples end to end, and the index
/// last (ISO 14496-12).
/// </summary>
internal sealed class Mp4Segment : IDisposable
{
    private const int HeaderLength = 8;

    private readonly FileStream _file;
    private readonly long _indexAt;
    private readonly byte[] _index;
    private readonly FrameRate _rate;

    public Mp4Segment(string path, FrameRate rate)
    {
        _rate = rate;
        _file = File.Open(path, FileMode.Open);
        Span<byte> header = stackalloc byte[2 * HeaderLength];
        for (_file.ReadExactly(header); TypeOf(header) != "moov"; _file.ReadExactly(header))
        {
            var isLong = Word(header, 0) == 1;
            _file.Position = _indexAt += isLong
                ? BinaryPrimitives.ReadInt64BigEndian(header[HeaderLength..])
                : Word(header, 0);
        }

        _index = new byte[Word(header, 0)];
        RandomAccess.Read(_file.SafeFileHandle, _index, _indexAt);
    }

    /// <summary>
    /// The body of the <c>avcC</c> box, which follows the 86 bytes that every description of video has.
    /// </summary>
    public ReadOnlySpan<byte> Configuration => Find(Find(_index, "stsd")[(HeaderLength + 86)..], "avcC");

    private int SampleCount => (int)Word(Find(_index, "stsz"), 2);

    private long FrameTicks => _rate.TicksAt(1, _rate.Timescale);

    private long MovieTimescale => Word(Find(_index, "mvhd"), Find(_index, "mvhd")[0] == 0 ? 3 : 5);

    private long ChunkCount =>
        Word(Find(_index, "stco") is [_, ..] offsets ? offsets : Find(_index, "co64"), 1);

    /// <summary>In the opposite of the order in which they are decoded.</summary>
    public IEnumerable<byte[]> SamplesFromLast()
    {
        var position = _indexAt;
        for (var number = SampleCount - 1; number >= 0; number--)
        {
            var sample = new byte[Word(Find(_index, "stsz"), 3 + number)];
            RandomAccess.Read(_file.SafeFileHandle, sample, position -= sample.Length);
            yield return sample;
        }
    }

    /// <summary>
    /// Adds samples that are shown in the order given and after all the others. Every sample then lasts one
    /// frame.
    /// </summary>
    public void Append(IReadOnlyList<byte[]> samples)
    {
        _file.Position = _indexAt;
        _file.Write(Box("mdat", [.. samples.SelectMany(sample => sample)]));
        _file.Write(Rewrite(_index, samples));
        _file.SetLength(_file.Position);
    }

    public void Dispose() => _file.Dispose();

    private static bool HoldsBoxes(string type) =>
        type is "moov" or "trak" or "edts" or "mdia" or "minf" or "stbl";

    private static string TypeOf(ReadOnlySpan<byte> box) => Encoding.ASCII.GetString(box[4..HeaderLength]);

    private static uint Word(ReadOnlySpan<byte> bytes, int index) =>
        BinaryPrimitives.ReadUInt32BigEndian(bytes[(4 * index)..]);

    private static byte[] Words(params IEnumerable<long> values) =>
        [
            .. values.SelectMany(value =>
                new[] { (byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value }
            ),
        ];

    private static byte[] Box(string type, ReadOnlySpan<byte> body) =>
        [.. Words(HeaderLength + body.Length), .. Encoding.ASCII.GetBytes(type), .. body];

    /// <summary>The body of the first box of a type, at any depth. Empty if there is none.</summary>
    private static ReadOnlySpan<byte> Find(ReadOnlySpan<byte> boxes, string type)
    {
        while (!boxes.IsEmpty && TypeOf(boxes) != type)
        {
            boxes = boxes[(HoldsBoxes(TypeOf(boxes)) ? HeaderLength : (int)Word(boxes, 0))..];
        }

        return boxes.IsEmpty ? [] : boxes[HeaderLength..(int)Word(boxes, 0)];
    }

    /// <summary>A table with more rows. It starts with its version and its count of rows.</summary>
    private static byte[] Extended(ReadOnlySpan<byte> table, params IEnumerable<long> row) =>
        [.. Words(Word(table, 0), Word(table, 1) + 1), .. table[8..], .. Words(row)];

    private static byte[] Widened(ReadOnlySpan<byte> words) =>
        [.. words.ToArray().Chunk(4).SelectMany(word => Words(0).Concat(word))];

    /// <summary>A table of runs as one value for each sample.</summary>
    private static long[] Expanded(ReadOnlySpan<byte> table) =>
        [
            .. table[8..]
                .ToArray()
                .Chunk(8)
                .SelectMany(run => Enumerable.Repeat<long>(Word(run, 1), (int)Word(run, 0))),
        ];

    /// <summary>In version 1 of a box, times take two words.</summary>
    private static byte[] Lasting(ReadOnlySpan<byte> body, int wordAt, int wordAtIfWide, long duration)
    {
        var at = body[0] == 0 ? wordAt : wordAtIfWide;
        return [.. body[..(4 * at)], .. Words(duration), .. body[(4 * (at + 1))..]];
    }

    /// <summary>
    /// How long after its decoding each sample is shown, if they keep their order but come one frame apart.
    /// </summary>
    private IEnumerable<long> EvenDelays(int count)
    {
        var durations = Expanded(Find(_index, "stts"));
        var delays = Expanded(Find(_index, "ctts"));
        var shownAt = new long[delays.Length];
        for (var (sample, decodedAt) = (0, 0L); sample < shownAt.Length; decodedAt += durations[sample++])
        {
            shownAt[sample] = decodedAt + delays[sample];
        }

        var inOrder = shownAt.Order().ToList();
        return Enumerable
            .Range(0, count)
            .Select(sample =>
                delays[0]
                + (
                    sample < shownAt.Length
                        ? (inOrder.BinarySearch(shownAt[sample]) - sample) * FrameTicks
                        : 0
                )
            );
    }

    private byte[] Rewrite(ReadOnlySpan<byte> boxes, IReadOnlyList<byte[]> added)
    {
        var rewritten = new List<byte>();
        for (; !boxes.IsEmpty; boxes = boxes[(int)Word(boxes, 0)..])
        {
            var type = TypeOf(boxes);
            var body = boxes[HeaderLength..(int)Word(boxes, 0)];
            rewritten.AddRange(
                Box(
                    type == "stco" ? "co64" : type,
                    HoldsBoxes(type) ? Rewrite(body, added) : Update(type, body, added)
                )
            );
        }

        return [.. rewritten];
    }

    /// <summary>The new samples are one more chunk, whose offset may not fit into 32 bits.</summary>
    private byte[] Update(string type, ReadOnlySpan<byte> body, IReadOnlyList<byte[]> added)
    {
        var chunkAt = _indexAt + HeaderLength;
        var count = SampleCount + added.Count;

        // Rounded up, so that no frame is cut off.
        var movieTicks = ((count * FrameTicks * MovieTimescale) + _rate.Timescale - 1) / _rate.Timescale;
        return type switch
        {
            "mvhd" => Lasting(body, wordAt: 4, wordAtIfWide: 7, movieTicks),
            "tkhd" => Lasting(body, wordAt: 5, wordAtIfWide: 8, movieTicks),
            "elst" => Lasting(body, wordAt: 2, wordAtIfWide: 3, movieTicks),
            "mdhd" => Lasting(body, wordAt: 4, wordAtIfWide: 7, count * FrameTicks),
            "stts" => Words(0, 1, count, FrameTicks),
            "ctts" => Words([0, count, .. EvenDelays(count).SelectMany(delay => new[] { 1, delay })]),
            "stsc" => Extended(body, ChunkCount + 1, added.Count, 1),
            "stco" => Extended([.. body[..8], .. Widened(body[8..])], chunkAt >> 32, chunkAt),
            "co64" => Extended(body, chunkAt >> 32, chunkAt),
            "stsz" =>
            [
                .. Words(0, 0, count),
                .. body[12..],
                .. Words(added.Select(sample => (long)sample.Length)),
            ],
            _ => body.ToArray(),
        };
    }
}
