using System.Drawing;
using System.Runtime.InteropServices;

namespace FrameFarm.Media.Pictures;

/// <summary>An image file that replaces one area of the frame before.</summary>
internal readonly record struct Patch(Rectangle Area, byte[] File);

/// <summary>
/// Encodes segments of an APNG or an animated WebP: the first frame whole, and of each other the area that
/// has changed. A segment holds for each frame the area, the length of its image file, and that file.
/// </summary>
internal sealed class PatchEncoder(IStillEncoder stills) : ISegmentEncoder
{
    private const int BytesPerPixel = 4;

    public Task EncodeAsync(IEnumerable<Frame> frames, string path, CancellationToken cancellation) =>
        Task.Factory.StartNew(
            () => Encode(frames, path),
            cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    internal static IEnumerable<Patch> Read(EncodedSegment segment)
    {
        using var file = new BinaryReader(File.OpenRead(segment.Path));
        for (var frame = 0; frame < segment.FrameCount; frame++)
        {
            var area = new Rectangle(file.ReadInt32(), file.ReadInt32(), file.ReadInt32(), file.ReadInt32());
            var length = file.ReadInt32();
            yield return new Patch(area, file.ReadBytes(length));
        }
    }

    /// <summary>At least one pixel, and at even coordinates, as WebP needs.</summary>
    private static Rectangle ChangedArea(ReadOnlySpan<byte> before, Frame frame)
    {
        var old = MemoryMarshal.Cast<byte, uint>(before);
        var fresh = MemoryMarshal.Cast<byte, uint>(frame.Pixels.Span);
        var left = frame.Width;
        var top = frame.Height;
        var right = 0;
        var bottom = 0;
        for (var y = 0; y < frame.Height; y++)
        {
            var row = y * frame.Width;
            var same = old.Slice(row, frame.Width).CommonPrefixLength(fresh.Slice(row, frame.Width));
            if (same < frame.Width)
            {
                // Only what lies right of the area so far can widen it.
                var end = frame.Width;
                while (end > right && old[row + end - 1] == fresh[row + end - 1])
                {
                    end--;
                }

                left = Math.Min(left, same);
                top = Math.Min(top, y);
                right = end;
                bottom = y + 1;
            }
        }

        return bottom == 0
            ? new Rectangle(0, 0, 1, 1)
            : Rectangle.FromLTRB(left & ~1, top & ~1, right, bottom);
    }

    private static Frame Crop(Frame frame, Rectangle area, byte[] into)
    {
        var rowLength = area.Width * BytesPerPixel;
        for (var y = 0; y < area.Height; y++)
        {
            var start = (((area.Top + y) * frame.Width) + area.Left) * BytesPerPixel;
            frame.Pixels.Span.Slice(start, rowLength).CopyTo(into.AsSpan(y * rowLength));
        }

        var whole = new Rectangle(Point.Empty, area.Size);
        return new Frame(area.Width, area.Height, into.AsMemory(0, rowLength * area.Height), [whole]);
    }

    private static void Write(BinaryWriter file, Rectangle area, IReadOnlyList<ReadOnlyMemory<byte>> pieces)
    {
        file.Write(area.X);
        file.Write(area.Y);
        file.Write(area.Width);
        file.Write(area.Height);
        file.Write(pieces.Sum(piece => piece.Length));
        foreach (var piece in pieces)
        {
            file.Write(piece.Span);
        }
    }

    private void Encode(IEnumerable<Frame> frames, string path)
    {
        using var file = new BinaryWriter(File.Create(path));
        byte[]? before = null;
        byte[]? cropped = null;
        foreach (var frame in frames)
        {
            var area = before is null
                ? new Rectangle(0, 0, frame.Width, frame.Height)
                : ChangedArea(before, frame);
            before ??= new byte[frame.Pixels.Length];
            cropped ??= new byte[frame.Pixels.Length];
            frame.Pixels.CopyTo(before);
            Write(file, area, stills.Encode(Crop(frame, area, cropped)));
        }
    }
}
