using System.Numerics;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Css.Interpolation;

/// <summary>
/// The filters, transforms and shadows that do nothing. The shorter of two lists is padded with them.
/// </summary>
/// <remarks>See https://www.w3.org/TR/filter-effects-1/#interpolation-of-filters.</remarks>
internal static class NeutralValues
{
    /// <summary>A shadow's lengths are zero where they are not written.</summary>
    public const string WrittenShadow = "transparent";

    public static Shadow Shadow(bool isInset) => new(0, 0, 0, 0, SKColors.Empty, isInset);

    /// <summary>Of the same kind as the other, and about the same axis.</summary>
    public static TransformFunction Transform(TransformFunction other) =>
        other with
        {
            Step = new(Matrix4x4.Identity),
            Degrees = default,
        };

    /// <summary>These four multiply. The others add an effect.</summary>
    public static int AmountOf(FilterKind kind) =>
        kind is FilterKind.Brightness or FilterKind.Contrast or FilterKind.Opacity or FilterKind.Saturate
            ? 1
            : 0;

    /// <summary>The arguments with which a filter or transform function does nothing.</summary>
    /// <param name="name">In lower case.</param>
    /// <param name="written">The arguments at the other end, whose number and axis are kept.</param>
    public static List<string> ArgumentsOf(string name, List<string> written) =>
        name switch
        {
            "matrix" => ["1", "0", "0", "1", "0", "0"],
            "matrix3d" => ["1", "0", "0", "0", "0", "1", "0", "0", "0", "0", "1", "0", "0", "0", "0", "1"],
            "rotate3d" => [.. written.Take(3), "0deg"],
            "drop-shadow" => [$"{WrittenShadow} 0px 0px 0px"],

            // No finite depth and no reference does nothing, so these stay as they are all the way.
            "perspective" or "url" => written,
            _ => [.. Enumerable.Repeat(IsFactor(name) ? "1" : "0", written.Count)],
        };

    private static bool IsFactor(string name) =>
        name.StartsWith("scale", StringComparison.Ordinal)
        || (Enum.TryParse<FilterKind>(name, ignoreCase: true, out var kind) && AmountOf(kind) == 1);
}
