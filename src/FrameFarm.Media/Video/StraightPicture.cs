using System.Drawing;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FrameFarm.Media.Video;

/// <summary>
/// One painter's latest frame as opaque colours and an alpha plane. Clear pixels near an edge take the edge's
/// colour: were they black, shared chroma, a lossy codec or a player's scaling would mix that black in and
/// leave a grey fringe.
/// </summary>
internal sealed class StraightPicture(int width, int height)
{
    /// <summary>Each pass goes on from the last, so together they carry a colour seven pixels.</summary>
    private static readonly int[] Reaches = [1, 2, 4];

    private readonly byte[] _colours = new byte[width * height * 4];
    private readonly uint[] _spare = new uint[width * height];
    private readonly byte[] _alpha = new byte[YuvPicture.EvenUp(width) * YuvPicture.EvenUp(height)];
    private bool _isBlank = true;

    /// <summary>Padded to even sides, as <see cref="YuvPicture"/>'s planes are.</summary>
    public ReadOnlyMemory<byte> Alpha => _alpha;

    /// <summary>Gives BGRA with straight alpha, which is valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlyMemory<byte> Interleave(Frame frame)
    {
        Update(frame);
        var pixels = frame.Pixels.Span;
        for (var alpha = 3; alpha < pixels.Length; alpha += 4)
        {
            _colours[alpha] = pixels[alpha];
        }

        return _colours;
    }

    /// <summary>Gives the colours, which are valid until the next call.</summary>
    public Frame Update(Frame frame)
    {
        if (!_isBlank && frame.Damage.Count == 0)
        {
            return frame with { Pixels = _colours };
        }

        var colours = MemoryMarshal.Cast<byte, uint>(_colours.AsSpan());
        StraightAlpha.ToRgba(MemoryMarshal.Cast<byte, uint>(frame.Pixels.Span), _colours);
        TakeAlpha(colours);
        foreach (var reach in Reaches)
        {
            // Along the rows, and then along the columns.
            for (var row = 0; row < colours.Length; row += width)
            {
                Spread(colours.Slice(row, width), _spare.AsSpan(row, width), reach);
            }

            Spread(_spare, colours, reach * width);
        }

        ToOpaqueBgra(colours);
        _isBlank = false;
        return frame with { Pixels = _colours, Damage = [new Rectangle(0, 0, width, height)] };
    }

    /// <summary>
    /// Fills each clear pixel from the one that is a distance before it, or else from the one after.
    /// </summary>
    private static void Spread(ReadOnlySpan<uint> source, Span<uint> target, int distance)
    {
        source.CopyTo(target);
        if (distance < source.Length)
        {
            FillClear(target[distance..], source[..^distance]);
            FillClear(target[..^distance], source[distance..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillClear(Span<uint> target, ReadOnlySpan<uint> source)
    {
        var targets = MemoryMarshal.Cast<uint, Vector<uint>>(target);
        var sources = MemoryMarshal.Cast<uint, Vector<uint>>(source);

        // A clear pixel is all zeros, so the mask lets the source into those lanes alone.
        for (var index = 0; index < targets.Length; index++)
        {
            targets[index] |= sources[index] & Vector.Equals(targets[index], Vector<uint>.Zero);
        }

        for (var index = targets.Length * Vector<uint>.Count; index < target.Length; index++)
        {
            target[index] = target[index] == 0 ? source[index] : target[index];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ToOpaqueBgra(Span<uint> rgba)
    {
        foreach (ref var pixel in rgba)
        {
            // Green stays, and the rotation swaps red and blue.
            pixel = 0xFF000000 | (pixel & 0xFF00) | BitOperations.RotateLeft(pixel & 0xFF00FF, 16);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeAlpha(ReadOnlySpan<uint> pixels)
    {
        for (var y = 0; y < height; y++)
        {
            var row = pixels.Slice(y * width, width);
            var alpha = _alpha.AsSpan(y * YuvPicture.EvenUp(width), width);
            for (var x = 0; x < row.Length; x++)
            {
                alpha[x] = (byte)(row[x] >> 24);
            }
        }
    }
}
