// x264's interface, x264.h: https://code.videolan.org/videolan/x264/-/blob/master/x264.h
using System.Runtime.InteropServices;

namespace FrameFarm.Encoder;

/// <summary>The functions of the system's libx264, under their own names less the prefix.</summary>
internal sealed unsafe class X264Library
{
    // The builds whose structures are known to be as this project declares them.
    private const int FirstBuild = 160;
    private const int LastBuild = 165;

    private readonly nint _handle;

    /// <param name="build">X264_BUILD, which is part of the library's name.</param>
    public X264Library(int build)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(build, FirstBuild);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(build, LastBuild);
        _handle = NativeLibrary.Load($"libx264.so.{build}");
        DefaultPreset = (delegate* unmanaged<X264Parameters*, byte*, byte*, int>)Find("param_default_preset");
        Parse = (delegate* unmanaged<X264Parameters*, byte*, byte*, int>)Find("param_parse");
        Open = (delegate* unmanaged<X264Parameters*, nint>)Find($"encoder_open_{build}");
        Headers = (delegate* unmanaged<nint, X264Unit**, int*, int>)Find("encoder_headers");
        Encode = (delegate* unmanaged<nint, X264Unit**, int*, X264Picture*, X264Picture*, int>)Find(
            "encoder_encode"
        );
        DelayedFrames = (delegate* unmanaged<nint, int>)Find("encoder_delayed_frames");
        Close = (delegate* unmanaged<nint, void>)Find("encoder_close");
    }

    public delegate* unmanaged<X264Parameters*, byte*, byte*, int> DefaultPreset { get; }

    public delegate* unmanaged<X264Parameters*, byte*, byte*, int> Parse { get; }

    public delegate* unmanaged<X264Parameters*, nint> Open { get; }

    public delegate* unmanaged<nint, X264Unit**, int*, int> Headers { get; }

    public delegate* unmanaged<nint, X264Unit**, int*, X264Picture*, X264Picture*, int> Encode { get; }

    public delegate* unmanaged<nint, int> DelayedFrames { get; }

    public delegate* unmanaged<nint, void> Close { get; }

    private nint Find(string name) => NativeLibrary.GetExport(_handle, $"x264_{name}");
}

/// <summary>x264_param_t, with room to spare. All other fields are set by their names.</summary>
[StructLayout(LayoutKind.Explicit, Size = 4096)]
internal struct X264Parameters
{
    [FieldOffset(28)]
    public int Width;

    [FieldOffset(32)]
    public int Height;
}

/// <summary>x264_picture_t on a 64-bit system, with room to spare. Zero is the default of every field.</summary>
[StructLayout(LayoutKind.Explicit, Size = 512)]
internal unsafe struct X264Picture
{
    /// <summary>X264_CSP_I420.</summary>
    public const int Planar420 = 2;

    [FieldOffset(16)]
    public long Time;

    [FieldOffset(40)]
    public int ColourSpace;

    [FieldOffset(44)]
    public int PlaneCount;

    [FieldOffset(48)]
    public fixed int Strides[4];

    [FieldOffset(64)]
    public fixed long Planes[4];
}

/// <summary>x264_nal_t on a 64-bit system. The bytes of a picture's units lie end to end.</summary>
[StructLayout(LayoutKind.Explicit, Size = 40)]
internal unsafe struct X264Unit
{
    [FieldOffset(20)]
    public int Length;

    [FieldOffset(24)]
    public byte* Bytes;
}
