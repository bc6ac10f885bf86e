using System.Numerics;

namespace FrameFarm.Media.Colors;

/// <summary>The shares of red and blue in luma, from which the rest of a conversion follows.</summary>
/// <param name="Name">As ffmpeg's scale filter has it.</param>
internal sealed record YuvMatrix(string Name, double Red, double Blue)
{
    /// <summary>https://www.itu.int/rec/R-REC-BT.601, section 2.5.1.</summary>
    public static YuvMatrix Bt601 { get; } = new("bt601", 0.299, 0.114);

    /// <summary>https://www.itu.int/rec/R-REC-BT.709, item 3.2.</summary>
    public static YuvMatrix Bt709 { get; } = new("bt709", 0.2126, 0.0722);

    /// <summary>https://www.itu.int/rec/R-REC-BT.2020, table 4.</summary>
    public static YuvMatrix Bt2020 { get; } = new("bt2020", 0.2627, 0.0593);

    /// <summary>https://www.itu.int/rec/T-REC-H.273, table 4.</summary>
    public static YuvMatrix Smpte240M { get; } = new("smpte240m", 0.212, 0.087);

    /// <summary>The planes are green, blue and red as they are.</summary>
    public static YuvMatrix Identity { get; } = new("gbr", 0, 0);

    /// <summary>The planes are luma, and how green and how orange a pixel is.</summary>
    public static YuvMatrix YCgCo { get; } = new("ycgco", 0.25, 0.25);

    /// <summary>What each of the three planes adds to red, green and blue.</summary>
    public (Vector4 Y, Vector4 U, Vector4 V) Weights
    {
        get
        {
            if (this == Identity)
            {
                return (Color(0, 1, 0), Color(0, 0, 1), Color(1, 0, 0));
            }

            if (this == YCgCo)
            {
                return (Color(1, 1, 1), Color(-1, 1, -1), Color(1, 0, -1));
            }

            var (red, blue, green) = (2 * (1 - Red), 2 * (1 - Blue), 1 - Red - Blue);
            return (Color(1, 1, 1), Color(0, -blue * Blue / green, blue), Color(red, -red * Red / green, 0));

            static Vector4 Color(double r, double g, double b) => new((float)r, (float)g, (float)b, 0);
        }
    }

    /// <summary>By its number in table 4 of H.273. Null if that names none that is known.</summary>
    public static YuvMatrix? Numbered(int number) =>
        number switch
        {
            0 => Identity,
            1 => Bt709,
            4 or 5 or 6 => Bt601,
            7 => Smpte240M,
            8 => YCgCo,
            9 or 10 => Bt2020,
            _ => null,
        };
}
