using System.Text.Json;
using FrameFarm.Media.Colors;

namespace FrameFarm.Media.Probing;

/// <summary>Reads what ffprobe says of the colours of a picture stream.</summary>
internal static class ProbedColors
{
    /// <summary>Null if the stream names none.</summary>
    public static YuvMatrix? MatrixOf(JsonElement stream) =>
        stream.Text("color_space") switch
        {
            "bt709" => YuvMatrix.Bt709,
            "bt470bg" or "smpte170m" or "fcc" => YuvMatrix.Bt601,
            "smpte240m" => YuvMatrix.Smpte240M,
            "bt2020nc" or "bt2020c" => YuvMatrix.Bt2020,
            _ => null,
        };

    /// <summary>The name of a matrix that cannot be undone here. Null for any other, and for none.</summary>
    public static string? UnsupportedMatrixOf(JsonElement stream) =>
        stream.Text("color_space") switch
        {
            "ycgco" => "YCgCo",
            "ictcp" => "ICtCp",
            "smpte2085" => "SMPTE 2085",
            "bt2020c" or "chroma-derived-c" => "constant luminance",
            _ => null,
        };

    public static ColorTags TagsOf(JsonElement stream) =>
        ColorTags.Of((int)PrimariesOf(stream), (int)TransferOf(stream), MatrixOf(stream)) with
        {
            Peak = PeakOf(stream),
        };

    /// <summary>
    /// Dolby Vision's other profiles lie over plain HLG, PQ or SDR. This one has colours that only Dolby's
    /// own decoder knows.
    /// </summary>
    public static bool IsDolbyVisionOnly(JsonElement stream) =>
        stream.List("side_data_list").Any(data => data.Number("dv_profile") == 5);

    private static ColorPrimaries PrimariesOf(JsonElement stream) =>
        stream.Text("color_primaries") switch
        {
            "bt709" => ColorPrimaries.Bt709,
            "bt470m" => ColorPrimaries.Bt470M,
            "bt470bg" => ColorPrimaries.Bt470Bg,
            "smpte170m" => ColorPrimaries.Smpte170M,
            "smpte240m" => ColorPrimaries.Smpte240M,
            "film" => ColorPrimaries.Film,
            "bt2020" => ColorPrimaries.Bt2020,
            "smpte428" => ColorPrimaries.Xyz,
            "smpte431" => ColorPrimaries.DciP3,
            "smpte432" => ColorPrimaries.DisplayP3,
            "ebu3213" or "jedec-p22" => ColorPrimaries.Ebu3213,
            _ => ColorPrimaries.Unspecified,
        };

    private static SignalCurve TransferOf(JsonElement stream) =>
        stream.Text("color_transfer") switch
        {
            "bt470m" => SignalCurve.Gamma22,
            "bt470bg" => SignalCurve.Gamma28,
            "linear" => SignalCurve.Linear,
            "log100" => SignalCurve.Log100,
            "log316" => SignalCurve.Log316,
            "iec61966-2-1" => SignalCurve.Srgb,
            "smpte2084" => SignalCurve.Pq,
            "smpte428" => SignalCurve.Smpte428,
            "arib-std-b67" => SignalCurve.Hlg,
            _ => SignalCurve.Bt709,
        };

    /// <summary>That of the content, or else that of the display on which it was graded.</summary>
    private static double? PeakOf(JsonElement stream)
    {
        var metadata = stream.List("side_data_list").ToList();
        var ofContent = metadata.Select(data => data.Number("max_content"));
        var ofDisplay = metadata.Select(data => data.Ratio("max_luminance"));
        return ofContent.Concat(ofDisplay).FirstOrDefault(nits => nits > 0);
    }
}
