namespace FrameFarm.Media.Probing;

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
}
