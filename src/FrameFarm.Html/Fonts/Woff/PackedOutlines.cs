namespace FrameFarm.Html.Fonts.Woff;

/// <summary>A <c>glyf</c> table that WOFF2 has split into streams of like numbers.</summary>
/// <remarks>
/// The packed form is at https://www.w3.org/TR/WOFF2/#glyf_table_format, and the plain one is OpenType's
/// <c>glyf</c> table.
/// </remarks>
internal sealed class PackedOutlines
{
    private const int StreamCount = 7;

    /// <summary>
    /// In the header's options: a bitmap of the glyphs whose contours overlap follows the streams.
    /// </summary>
    private const int HasOverlapBitmap = 1;

    /// <summary>In a packed point's flag, whose other bits say how its step is stored.</summary>
    private const int OffCurve = 0x80;

    // OpenType's flags of a simple glyph's point.
    private const int OnCurve = 0x01;
    private const int OverlapsSimple = 0x40;

    // OpenType's flags of a composite glyph's component.
    private const int HasWordArguments = 0x01;
    private const int HasScale = 0x08;
    private const int HasMoreComponents = 0x20;
    private const int HasTwoScales = 0x40;
    private const int HasMatrix = 0x80;
    private const int HasInstructions = 0x100;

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
        reader.Skip(sizeof(ushort)); // Reserved.
        var options = reader.UInt16();
        var glyphCount = reader.UInt16();
        reader.Skip(sizeof(ushort)); // The format of the locations, which are always written long.
        var sizes = new FontReader(reader.Take(StreamCount * sizeof(int)));
        _contourCounts = Next();
        _pointCounts = Next();
        _flags = Next();
        _coordinates = Next();
        _components = Next();
        _bounds = Next();
        _instructions = Next();

        // Each bitmap has a bit for each glyph. The first is padded to four bytes.
        _hasBounds = _bounds.Take((glyphCount + 31) / 32 * 4);
        _overlaps = (options & HasOverlapBitmap) != 0 ? reader.Take((glyphCount + 7) / 8) : default;
        LeftEdges = new short[glyphCount];

        FontReader Next() => new(reader.Take(sizes.Int32()));
    }

    /// <summary>Each glyph's least x, once unpacked.</summary>
    public short[] LeftEdges { get; }

    /// <summary>
    /// The plain <c>glyf</c> table, and the <c>loca</c> table that says where each glyph starts in it.
    /// </summary>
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

    /// <summary>The first glyph has the highest bit of the first byte.</summary>
    private static bool IsSet(ReadOnlyMemory<byte> bits, int index) =>
        !bits.IsEmpty && (bits.Span[index / 8] & (0x80 >> (index % 8))) != 0;

    /// <summary>The bytes of a component's scale or matrix, two for each number.</summary>
    private static int TransformSize(int flags) =>
        flags switch
        {
            _ when (flags & HasScale) != 0 => 2,
            _ when (flags & HasTwoScales) != 0 => 4,
            _ when (flags & HasMatrix) != 0 => 8,
            _ => 0,
        };

    /// <summary>The least x and y, then the greatest, of the points that these steps lead to.</summary>
    private static int[] BoundsOf(int[] xSteps, int[] ySteps)
    {
        var (minX, maxX) = RangeOf(xSteps);
        var (minY, maxY) = RangeOf(ySteps);
        return [minX, minY, maxX, maxY];
    }

    private static (int Min, int Max) RangeOf(int[] steps)
    {
        int min = short.MaxValue;
        int max = short.MinValue;
        var position = 0;
        foreach (var step in steps)
        {
            position += step;
            min = Math.Min(min, position);
            max = Math.Max(max, position);
        }

        return (min, max);
    }

    private void WriteSimple(Stream output, int glyph, int contours)
    {
        var lastPoints = new int[contours];
        var count = 0;
        for (var i = 0; i < contours; i++)
        {
            count += _pointCounts.CompactUInt16();
            lastPoints[i] = count - 1;
        }

        var flags = _flags.Take(count).Span;
        var xSteps = new int[count];
        var ySteps = new int[count];
        for (var i = 0; i < count; i++)
        {
            (xSteps[i], ySteps[i]) = ReadStep(flags[i] & ~OffCurve);
        }

        // The bounds are stored only where they are not those of the points.
        var bounds = IsSet(_hasBounds, glyph) ? ReadBounds() : BoundsOf(xSteps, ySteps);
        WriteHeader(output, glyph, contours, bounds);
        output.Write16(lastPoints);
        WriteInstructions(output);

        // Each point gets the plainest form: a flag that only says whether it is on the curve, and two
        // full-size steps.
        for (var i = 0; i < count; i++)
        {
            var onCurve = (flags[i] & OffCurve) == 0 ? OnCurve : 0;
            var overlaps = i == 0 && IsSet(_overlaps, glyph) ? OverlapsSimple : 0;
            output.WriteByte((byte)(onCurve | overlaps));
        }

        output.Write16(xSteps);
        output.Write16(ySteps);
    }

    /// <summary>
    /// Components are stored as OpenType has them, and are read only to find where they end.
    /// </summary>
    private void WriteComposite(Stream output, int glyph)
    {
        WriteHeader(output, glyph, contours: -1, ReadBounds());
        var hasInstructions = false;
        int flags;
        do
        {
            flags = _components.UInt16();
            hasInstructions |= (flags & HasInstructions) != 0;
            var argumentsSize = (flags & HasWordArguments) != 0 ? 4 : 2;

            // The flags are followed by the component's glyph, its two arguments and its transform.
            var rest = _components.Take(sizeof(ushort) + argumentsSize + TransformSize(flags));
            output.Write16(flags);
            output.Write(rest.Span);
        } while ((flags & HasMoreComponents) != 0);

        if (hasInstructions)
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
        var length = _coordinates.CompactUInt16();
        output.Write16(length);
        output.Write(_instructions.Take(length).Span);
    }

    /// <summary>
    /// The step to the next point. Its flag gives the signs, the high bits, and how many bytes hold the rest.
    /// </summary>
    /// <remarks>
    /// The ranges of the flag are the parts of the table at https://www.w3.org/TR/WOFF2/#triplet_decoding
    /// </remarks>
    private (int X, int Y) ReadStep(int flag)
    {
        var (x, y) = flag switch
        {
            < 10 => (0, ReadAlongAxis(row: flag)),
            < 20 => (ReadAlongAxis(row: flag - 10), 0),
            < 84 => ReadFourBitsEach(row: flag - 20),
            < 120 => ReadEightBitsEach(row: flag - 84),
            < 124 => ReadTwelveBitsEach(),
            _ => (_coordinates.UInt16(), _coordinates.UInt16()),
        };

        // The lowest bit is set for a positive x, and the next for a positive y. A step with no x uses the
        // lowest for y.
        var ySignBit = flag < 10 ? 1 : 2;
        return ((flag & 1) != 0 ? x : -x, (flag & ySignBit) != 0 ? y : -y);
    }

    /// <summary>Each pair of rows, one for each sign, adds 256.</summary>
    private int ReadAlongAxis(int row) => (row / 2 * 256) + _coordinates.UInt8();

    /// <summary>
    /// Each four rows, one for each pair of signs, add 16 to y. After four of those, 16 goes to x instead.
    /// </summary>
    private (int X, int Y) ReadFourBitsEach(int row)
    {
        var bits = _coordinates.UInt8();
        var x = 1 + (row / 16 * 16) + (bits >> 4);
        var y = 1 + (row % 16 / 4 * 16) + (bits & 0x0F);
        return (x, y);
    }

    /// <summary>Each four rows add 256 to y. After three of those, 256 goes to x instead.</summary>
    private (int X, int Y) ReadEightBitsEach(int row)
    {
        var x = 1 + (row / 12 * 256) + _coordinates.UInt8();
        var y = 1 + (row % 12 / 4 * 256) + _coordinates.UInt8();
        return (x, y);
    }

    private (int X, int Y) ReadTwelveBitsEach()
    {
        var bits = (_coordinates.UInt8() << 16) | _coordinates.UInt16();
        return (bits >> 12, bits & 0xFFF);
    }
}
