namespace FrameFarm.Media.Colors;

/// <summary>With their numbers in table 2 of https://www.itu.int/rec/T-REC-H.273.</summary>
internal enum ColorPrimaries
{
    Bt709 = 1,
    Unspecified = 2,
    Bt470M = 4,
    Bt470Bg = 5,
    Smpte170M = 6,
    Smpte240M = 7,
    Film = 8,
    Bt2020 = 9,
    Xyz = 10,
    DciP3 = 11,
    DisplayP3 = 12,
    Ebu3213 = 22,
}

/// <summary>With their numbers in table 3 of H.273. Its other curves are BT.709's, or next to it.</summary>
internal enum SignalCurve
{
    Bt709 = 1,
    Gamma22 = 4,
    Gamma28 = 5,
    Linear = 8,
    Log100 = 9,
    Log316 = 10,
    Srgb = 13,
    Pq = 16,
    Smpte428 = 17,
    Hlg = 18,
}

/// <summary>What the red, green and blue of a picture mean.</summary>
internal sealed record ColorTags(ColorPrimaries Primaries, SignalCurve Transfer)
{
    /// <summary>In cd/m². That of HLG's reference display, and the usual one of PQ.</summary>
    public const double UsualPeak = 1000;

    public static ColorTags Srgb { get; } = new(ColorPrimaries.Bt709, SignalCurve.Srgb);

    /// <summary>The brightest that a PQ picture says it gets, in cd/m².</summary>
    public double? Peak { get; init; }

    public bool IsHdr => Transfer is SignalCurve.Pq or SignalCurve.Hlg;

    /// <summary>As in a browser, BT.709's values are shown as they are, like those of sRGB.</summary>
    public bool IsPlain =>
        Primaries == ColorPrimaries.Bt709 && Transfer is SignalCurve.Bt709 or SignalCurve.Srgb;

    /// <summary>Where a file names no primaries, HDR and BT.2020's matrix tell of BT.2020's.</summary>
    public static ColorTags Of(int primaries, int transfer, YuvMatrix? matrix)
    {
        var curve = Enum.IsDefined((SignalCurve)transfer) ? (SignalCurve)transfer : SignalCurve.Bt709;
        var tags = new ColorTags((ColorPrimaries)primaries, curve);
        if (Enum.IsDefined(tags.Primaries) && tags.Primaries != ColorPrimaries.Unspecified)
        {
            return tags;
        }

        var isWide = tags.IsHdr || matrix == YuvMatrix.Bt2020;
        return tags with { Primaries = isWide ? ColorPrimaries.Bt2020 : ColorPrimaries.Bt709 };
    }
}
