using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using SkiaSharp;

namespace FrameFarm.Html.Images.Frames;

/// <summary>What becomes of a frame's area before the next is laid. The values are the file's.</summary>
internal enum ApngDisposal
{
    None,
    Background,
    Previous,
}

/// <param name="Delay">In seconds.</param>
/// <param name="Blends">If not, it replaces what is under it.</param>
internal sealed record ApngFrame(SKRectI Area, double Delay, ApngDisposal Disposal, bool Blends)
{
    /// <summary>The pieces of its compressed pixels.</summary>
    public List<ReadOnlyMemory<byte>> Data { get; } = [];
}

/// <summary>
/// Takes an animated PNG apart, since Skia reads only its still picture:
/// https://www.w3.org/TR/png-3/#apng-frame-based-animation
/// </summary>
internal sealed class ApngFile
{
    private const int SignatureLength = 8;

    /// <summary>
    /// A chunk is its length, its name, its data and a checksum. All but the data take a word.
    /// </summary>
    private const int Word = 4;
    private const int ControlLength = 26;

    private readonly ReadOnlyMemory<byte> _file;

    /// <summary>
    /// The chunks before the pixels, such as the palette and the profile, which all frames share.
    /// </summary>
    private readonly List<(string Name, ReadOnlyMemory<byte> Data)> _shared = [];

    /// <exception cref="InvalidDataException">The message goes on from the file's name.</exception>
    public ApngFile(ReadOnlyMemory<byte> file, SKSizeI size)
    {
        _file = file;
        Size = size;
        var isBeforePixels = true;
        foreach (var (name, data) in ChunksOf(file))
        {
            isBeforePixels &= name != "IDAT";
            switch (name)
            {
                case "acTL" when data.Length >= 2 * Word:
                    FrameCount = WordAt(data.Span, 0);
                    Plays = WordAt(data.Span, Word) is var plays and > 0 ? plays : double.PositiveInfinity;
                    break;
                case "fcTL":
                    Frames.Add(ReadControl(data.Span));
                    break;

                // A still picture with no control before it is only for programs that cannot animate.
                case "IDAT" when Frames.Count > 0:
                    Frames[^1].Data.Add(data);
                    break;
                case "fdAT" when Frames.Count > 0 && data.Length >= Word:
                    Frames[^1].Data.Add(data[Word..]);
                    break;
                case var _ when isBeforePixels:
                    _shared.Add((name, data));
                    break;
            }
        }

        if (Frames.Count < Math.Max(1, FrameCount) || Frames.Exists(frame => frame.Data.Count == 0))
        {
            throw new InvalidDataException("is cut short. Copy or export it again.");
        }
    }

    public SKSizeI Size { get; }

    public List<ApngFrame> Frames { get; } = [];

    public double Plays { get; }

    /// <summary>As the file announces it.</summary>
    private long FrameCount { get; }

    public static bool IsAnimated(ReadOnlyMemory<byte> png) =>
        ChunksOf(png).TakeWhile(chunk => chunk.Name != "IDAT").Any(chunk => chunk.Name == "acTL");

    /// <summary>A frame's own area as a PNG file.</summary>
    public byte[] StillOf(ApngFrame frame)
    {
        using var png = new MemoryStream();
        png.Write(_file.Span[..SignatureLength]);
        foreach (var (name, data) in _shared)
        {
            Write(png, name, name == "IHDR" ? Resized(data, frame.Area.Size) : data.Span);
        }

        frame.Data.ForEach(data => Write(png, "IDAT", data.Span));
        Write(png, "IEND", []);
        return png.ToArray();
    }

    private static IEnumerable<(string Name, ReadOnlyMemory<byte> Data)> ChunksOf(ReadOnlyMemory<byte> png)
    {
        var rest = png[SignatureLength..];
        while (rest.Length >= 3 * Word && !rest.Span[Word..].StartsWith("IEND"u8))
        {
            var length = WordAt(rest.Span, 0);
            if (length > rest.Length - (3 * Word))
            {
                throw new InvalidDataException("is cut short. Copy or export it again.");
            }

            var nameAndData = rest.Slice(Word, Word + (int)length);
            var name = Encoding.Latin1.GetString(nameAndData.Span[..Word]);
            rest = rest[(Word + nameAndData.Length)..];

            // Each frame gets new checksums, so Skia cannot see that these are wrong.
            if (name is "fcTL" or "fdAT" && Crc32.HashToUInt32(nameAndData.Span) != WordAt(rest.Span, 0))
            {
                throw Damaged();
            }

            yield return (name, nameAndData[Word..]);
            rest = rest[Word..];
        }
    }

    private static InvalidDataException Damaged() => new("is damaged. Copy or export it again.");

    private static long WordAt(ReadOnlySpan<byte> bytes, int at) =>
        BinaryPrimitives.ReadUInt32BigEndian(bytes[at..]);

    private static byte[] Resized(ReadOnlyMemory<byte> header, SKSizeI size)
    {
        var resized = header.ToArray();
        BinaryPrimitives.WriteInt32BigEndian(resized, size.Width);
        BinaryPrimitives.WriteInt32BigEndian(resized.AsSpan(Word), size.Height);
        return resized;
    }

    private static void Write(Stream png, string name, ReadOnlySpan<byte> data)
    {
        byte[] chunk = [0, 0, 0, 0, .. Encoding.Latin1.GetBytes(name), .. data, 0, 0, 0, 0];
        var checksum = Crc32.HashToUInt32(chunk.AsSpan(Word..^Word));
        BinaryPrimitives.WriteInt32BigEndian(chunk, data.Length);
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^Word), checksum);
        png.Write(chunk);
    }

    /// <summary>https://www.w3.org/TR/png-3/#fcTL-chunk</summary>
    private ApngFrame ReadControl(ReadOnlySpan<byte> control)
    {
        if (control.Length != ControlLength)
        {
            throw Damaged();
        }

        var (width, height) = (WordAt(control, 4), WordAt(control, 8));
        var (left, top) = (WordAt(control, 12), WordAt(control, 16));
        var disposal = (ApngDisposal)control[24];
        var fits = width > 0 && height > 0 && left + width <= Size.Width && top + height <= Size.Height;
        if (!fits || !Enum.IsDefined(disposal))
        {
            throw Damaged();
        }

        // The delay is a fraction, whose denominator is 100 if it is written as 0.
        var over = BinaryPrimitives.ReadUInt16BigEndian(control[20..]);
        var under = BinaryPrimitives.ReadUInt16BigEndian(control[22..]);
        var delay = over / (under == 0 ? 100.0 : under);
        var area = SKRectI.Create((int)left, (int)top, (int)width, (int)height);
        return new ApngFrame(area, delay, disposal, Blends: control[25] != 0);
    }
}
