using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Images.Frames;

/// <summary>
/// Decodes whole frames of an image file, in any order, and quickest in their own. It serves one thread at a
/// time. Disposing of it gives up its memory, which it takes again if it is asked for more.
/// </summary>
internal interface IFrameDecoder : IDisposable
{
    SKSizeI Size { get; }

    bool IsOpaque { get; }

    FrameTimes Times { get; }

    /// <summary>What the file asks for and will not get. The message goes on from its name.</summary>
    string? Lack => null;

    /// <summary>Whether the first frame cannot be decoded.</summary>
    bool FindsDamage(Budget budget)
    {
        using var first = Decode(0, budget);
        return first is null;
    }

    /// <summary>
    /// In premultiplied sRGB, for the caller to dispose of; or null if the data is damaged.
    /// </summary>
    SKImage? Decode(int frame, Budget budget);
}

/// <summary>Opens a file in a format that Skia does not read. Null if it is in no such format.</summary>
/// <exception cref="InvalidDataException">The message goes on from the file's name.</exception>
internal delegate IFrameDecoder? FrameDecoderOpener(ReadOnlyMemory<byte> file, Budget budget);
