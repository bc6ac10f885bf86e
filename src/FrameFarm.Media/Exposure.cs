using System.Drawing;
using System.Numerics;
using System.Runtime.InteropServices;

namespace FrameFarm.Media;

/// <summary>
/// The mean of one painter's pictures, as a camera takes it while its shutter is open. Only the cells that
/// change meanwhile are added up, so what is still costs nothing.
/// </summary>
internal sealed class Exposure
{
    // The painter's own tiles, so that its damage covers whole cells.
    private const int CellWidth = 256;
    private const int CellHeight = 64;
    private const int PixelLength = 4;

    private readonly int _width;
    private readonly int _height;
    private readonly int _columns;
    private readonly Cell[] _cells;

    /// <summary>The latest picture while the shutter is open, and the mean afterwards.</summary>
    private readonly byte[] _pixels;

    /// <summary>Wide enough for 257 pictures.</summary>
    private readonly ushort[] _sums;
    private int _count;

    public Exposure(int width, int height)
    {
        _width = width;
        _height = height;
        _columns = ((width - 1) / CellWidth) + 1;
        var rows = ((height - 1) / CellHeight) + 1;
        _cells = [.. Enumerable.Range(0, _columns * rows).Select(index => new Cell(AreaOf(index)))];
        _pixels = new byte[width * height * PixelLength];
        _sums = new ushort[_pixels.Length];
    }

    /// <summary>Starts a frame, and forgets any that was left unfinished.</summary>
    public void Open()
    {
        _count = 0;
        foreach (var cell in _cells.Where(cell => cell.ShownSince > 0))
        {
            cell.ShownSince = 0;
            cell.IsStale = true;
        }
    }

    /// <summary>It must be given every picture that the painter paints.</summary>
    public void Add(Frame picture)
    {
        foreach (var area in picture.Damage)
        {
            MarkStale(area);
        }

        foreach (var cell in _cells.Where(cell => cell.IsStale))
        {
            AddToSums(cell);
            foreach (var row in RowsOf(cell))
            {
                picture.Pixels.Span[row].CopyTo(_pixels.AsSpan(row));
            }

            cell.ShownSince = _count;
            cell.IsStale = false;
            cell.IsNew = true;
        }

        _count++;
    }

    /// <summary>The mean, whose pixels are valid until the next picture is added.</summary>
    public Frame Close()
    {
        foreach (var cell in _cells.Where(cell => cell.ShownSince > 0))
        {
            AddToSums(cell);
            foreach (var row in RowsOf(cell))
            {
                Divide(_sums.AsSpan(row), _count, _pixels.AsSpan(row));
            }
        }

        var damage = _cells.Where(cell => cell.IsNew).Select(cell => cell.Area).ToList();
        Array.ForEach(_cells, cell => cell.IsNew = false);
        return new Frame(_width, _height, _pixels, damage);
    }

    private static void AddTimes(ReadOnlySpan<byte> values, ushort times, Span<ushort> sums)
    {
        var wholeValues = MemoryMarshal.Cast<byte, Vector<byte>>(values);
        var wholeSums = MemoryMarshal.Cast<ushort, Vector<ushort>>(sums);
        for (var index = 0; index < wholeValues.Length; index++)
        {
            Vector.Widen(wholeValues[index], out var low, out var high);
            wholeSums[2 * index] += low * times;
            wholeSums[(2 * index) + 1] += high * times;
        }

        for (var index = wholeValues.Length * Vector<byte>.Count; index < values.Length; index++)
        {
            sums[index] += (ushort)(values[index] * times);
        }
    }

    /// <summary>Rounds to the nearest, so that a value which never changed comes back as it was.</summary>
    private static void Divide(ReadOnlySpan<ushort> sums, int count, Span<byte> means)
    {
        // For sums of bytes, multiplying by this is exactly a division, and several times as fast.
        const int Shift = 23;
        var reciprocal = ((1u << Shift) / (uint)count) + 1;
        var half = (uint)count / 2;
        for (var index = 0; index < sums.Length; index++)
        {
            means[index] = (byte)(((sums[index] + half) * reciprocal) >> Shift);
        }
    }

    /// <summary>Adds what a cell shows, once for each picture that has shown it.</summary>
    private void AddToSums(Cell cell)
    {
        var times = (ushort)(_count - cell.ShownSince);
        if (times == 0)
        {
            return;
        }

        foreach (var row in RowsOf(cell))
        {
            var sums = _sums.AsSpan(row);
            if (cell.ShownSince == 0)
            {
                sums.Clear();
            }

            AddTimes(_pixels.AsSpan(row), times, sums);
        }
    }

    private void MarkStale(Rectangle area)
    {
        for (var row = area.Top / CellHeight; row * CellHeight < area.Bottom; row++)
        {
            for (var column = area.Left / CellWidth; column * CellWidth < area.Right; column++)
            {
                _cells[(row * _columns) + column].IsStale = true;
            }
        }
    }

    private Rectangle AreaOf(int index)
    {
        var (row, column) = Math.DivRem(index, _columns);
        var whole = new Rectangle(column * CellWidth, row * CellHeight, CellWidth, CellHeight);
        return Rectangle.Intersect(whole, new Rectangle(0, 0, _width, _height));
    }

    private IEnumerable<Range> RowsOf(Cell cell)
    {
        for (var y = cell.Area.Top; y < cell.Area.Bottom; y++)
        {
            var start = ((y * _width) + cell.Area.Left) * PixelLength;
            yield return start..(start + (cell.Area.Width * PixelLength));
        }
    }

    private sealed class Cell(Rectangle area)
    {
        public Rectangle Area => area;

        /// <summary>The first of this frame's pictures that had the pixels which it now has.</summary>
        public int ShownSince { get; set; }

        /// <summary>Its pixels are not the painter's.</summary>
        public bool IsStale { get; set; } = true;

        /// <summary>It has been written since the last mean was given out.</summary>
        public bool IsNew { get; set; }
    }
}
