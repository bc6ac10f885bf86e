using System.Globalization;
using System.Text.RegularExpressions;

namespace FrameFarm.Media.Colors;

/// <summary>
/// How ffmpeg writes a raw frame: luma or green, then the two other colours if any, then alpha.
/// </summary>
/// <param name="PixelFormat">As ffmpeg names it.</param>
internal sealed partial record PlaneLayout(string PixelFormat, int Width, int Height)
{
    public required int Bits { get; init; }

    /// <summary>Of the second and third planes; 0 for a grey picture.</summary>
    public required int ChromaWidth { get; init; }

    public required int ChromaHeight { get; init; }

    public required bool HasAlpha { get; init; }

    public bool IsRgb => PixelFormat.StartsWith("gbr", StringComparison.Ordinal);

    public int BytesPerSample => Bits > 8 ? 2 : 1;

    /// <summary>In bytes.</summary>
    public int FrameLength => checked(StartOf(HasAlpha ? 4 : 3) * BytesPerSample);

    /// <summary>Null if the format has no planes, or is a rare one.</summary>
    public static PlaneLayout? Of(string pixelFormat, int width, int height)
    {
        if (Planar().Match(pixelFormat) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        var sampling = parts["sampling"].Value;
        var chromaWidth = sampling is "420" or "422" ? (width + 1) / 2 : width;
        return new PlaneLayout(pixelFormat, width, height)
        {
            Bits = parts["bits"].Success ? int.Parse(parts["bits"].Value, CultureInfo.InvariantCulture) : 8,
            ChromaWidth = parts["grey"].Success ? 0 : chromaWidth,
            ChromaHeight = sampling == "420" ? (height + 1) / 2 : height,
            HasAlpha = parts["alpha"].Success,
        };
    }

    /// <summary>In samples.</summary>
    public int StartOf(int plane) =>
        plane == 0
            ? 0
            : checked(StartOf(plane - 1) + (plane is 2 or 3 ? ChromaWidth * ChromaHeight : Width * Height));

    [GeneratedRegex(
        "^(yuv(j|(?<alpha>a))?(?<sampling>420|422|444)p|gbr(?<alpha>a)?p|(?<grey>gray))((?<bits>10|12|16)le)?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Planar();
}
