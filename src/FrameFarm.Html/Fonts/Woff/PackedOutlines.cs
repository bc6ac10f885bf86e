namespace FrameFarm.Html.Fonts.Woff;

/// <summary>
/// A <c>glyf</c> table that WOFF2 has split into streams of like numbers (WOFF2, section 5.1).
/// </summary>
internal sealed class PackedOutlines
{
    private readonly FontReader _contourCounts;
    private readonly FontReader _pointCounts;
    private readonly FontReader _flags;
    private readonly FontReader _coordinates;
    private readonly FontReader _components;
    private readonly FontReader _bounds;
    private readonly FontReader _instructions;
    private readonly ReadOnlyMemory<byte> _hasBounds;
    private readonly ReadOnlyMemory<byte> _overlaps;

    public PackedOutlines(ReadOnlyMemory<byte> table)
    {
        var reader = new FontReader(table);
        _ = reader.UInt16();
        var options = reader.UInt16();
        var glyphCount = reader.UInt16();
        _ = reader.UInt16();
        var sizes = new FontReader(reader.Take(7 * sizeof(int)));
        _contourCounts = Next();
        _pointCounts = Next();
        _flags = Next();
        _coordinates = Next();
        _components = Next();
        _bounds = Next();
        _instructions = Next();
        _hasBounds = _bounds.Take((glyphCount + 31) / 32 * 4);
        _overlaps = (options & 1) != 0 ? reader.Take((glyphCount + 7) / 8) : default;
        LeftEdges = new short[glyphCount];

        FontReader Next() => new(reader.Take(sizes.Int32()));
    }

    /// <summary>Each glyph's least x, once unpacked.</summary>
    public short[] LeftEdges { get; }

    public (byte[] Outlines, byte[] Locations) Unpack()
    {
        using var outlines = new MemoryStream();
        using var locations = new MemoryStream();
        for (var glyph = 0; glyph < LeftEdges.Length; glyph++)
        {
            locations.Write32((int)outlines.Position);
            var contours = _contourCounts.Int16();
            if (contours > 0)
            {
                WriteSimple(outlines, glyph, contours);
            }
            else if (contours < 0)
            {
                WriteComposite(outlines, glyph);
            }

            outlines.PadToFour();
        }

        locations.Write32((int)outlines.Position);
        return (outlines.ToArray(), locations.ToArray());
    }

    private static bool IsSet(ReadOnlyMemory<byte> bits, int index) =>
        !bits.IsEmpty && (bits.Span[index / 8] & (0x80 >> (index % 8))) != 0;

    private void WriteSimple(Stream output, int glyph, int contours)
    {
        const int OverlapFlag = 0x40;
        var ends = new int[contours];
        var count = 0;
        for (var i = 0; i < contours; i++)
        {
            count += _pointCounts.Packed();
            ends[i] = count - 1;
        }

        var flags = _flags.Take(count).Span;
        var xs = new int[count];
        var ys = new int[count];
        var x = 0;
        var y = 0;
        Span<int> bounds = [short.MaxValue, short.MaxValue, short.MinValue, short.MinValue];
        for (var i = 0; i < count; i++)
        {
            (xs[i], ys[i]) = ReadStep(flags[i] & 0x7F);
            x = x + xs[i];
            y = y + ys[i];
            bounds[0] = Math.Min(bounds[0], x);
            bounds[1] = Math.Min(bounds[1], y);
            bounds[2] = Math.Max(bounds[2], x);
            bounds[3] = Math.Max(bounds[3], y);
        }

        WriteHeader(output, glyph, contours, IsSet(_hasBounds, glyph) ? ReadBounds() : bounds);
        output.Write16(ends);
        WriteInstructions(output);

        // Each point gets the plainest form: a flag that only says whether it is on the curve, and two
        // full-size steps.
        for (var i = 0; i < count; i++)
        {
            output.WriteByte(
                (byte)((flags[i] < 0x80 ? 1 : 0) | (i == 0 && IsSet(_overlaps, glyph) ? OverlapFlag : 0))
            );
        }

        output.Write16(xs);
        output.Write16(ys);
    }

    private void WriteComposite(Stream output, int glyph)
    {
        const int HasWordArguments = 0x01,
            HasScale = 0x08,
            HasMore = 0x20,
            HasTwoScales = 0x40,
            HasMatrix = 0x80,
            HasInstructions = 0x100;
        WriteHeader(output, glyph, -1, ReadBounds());
        var seen = 0;
        for (var flags = HasMore; (flags & HasMore) != 0; seen |= flags)
        {
            flags = _components.UInt16();
            var arguments = (flags & HasWordArguments) != 0 ? 4 : 2;
            var transform =
                (flags & HasScale) != 0 ? 2
                : (flags & HasTwoScales) != 0 ? 4
                : (flags & HasMatrix) != 0 ? 8
                : 0;
            output.Write16(flags);
            output.Write(_components.Take(sizeof(ushort) + arguments + transform).Span);
        }

        if ((seen & HasInstructions) != 0)
        {
            WriteInstructions(output);
        }
    }

    private int[] ReadBounds() => [_bounds.Int16(), _bounds.Int16(), _bounds.Int16(), _bounds.Int16()];

    private void WriteHeader(Stream output, int glyph, int contours, ReadOnlySpan<int> bounds)
    {
        LeftEdges[glyph] = (short)bounds[0];
        output.Write16([contours, .. bounds]);
    }

    private void WriteInstructions(Stream output)
    {
        var length = _coordinates.Packed();
        output.Write16(length);
        output.Write(_instructions.Take(length).Span);
    }

    /// <summary>
    /// The step to the next point. Its flag gives the signs, the high bits, and how many bytes hold the rest.
    /// </summary>
    private (int X, int Y) ReadStep(int flag)
    {
        int first = _coordinates.UInt8();
        var (x, y) = flag switch
        {
            < 10 => (0, ((flag & 14) << 7) + first),
            < 20 => ((((flag - 10) & 14) << 7) + first, 0),
            < 84 => (
                1 + ((flag - 20) & 0x30) + (first >> 4),
                1 + (((flag - 20) & 0x0C) << 2) + (first & 0x0F)
            ),
            < 120 => (
                1 + (((flag - 84) / 12) << 8) + first,
                1 + (((flag - 84) % 12) >> 2 << 8) + _coordinates.UInt8()
            ),
            < 124 => TwelveBitsEach((first << 16) | _coordinates.UInt16()),
            _ => ((first << 8) | _coordinates.UInt8(), _coordinates.UInt16()),
        };
        return ((flag & 1) != 0 ? x : -x, (flag & (flag < 10 ? 1 : 2)) != 0 ? y : -y);

        static (int, int) TwelveBitsEach(int bits) => (bits >> 12, bits & 0xFFF);
    }
}
