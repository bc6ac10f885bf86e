using FrameFarm.Html.Css.Syntax;

namespace FrameFarm.Html.Css.Writing;

/// <summary>Writes the values of four sides or corners in their shortest form.</summary>
internal static class SideWriter
{
    /// <summary>
    /// Leaves out each last value that CSS would copy from the opposite side, or from the first.
    /// </summary>
    public static string Sides(string[] values)
    {
        var count = values switch
        {
            [_, var right, _, var left] when left != right => 4,
            [var top, _, var bottom, _] when bottom != top => 3,
            [var top, var right, _, _] when right != top => 2,
            _ => 1,
        };
        return string.Join(' ', values[..count]);
    }

    /// <param name="values">For each corner, one radius or two.</param>
    public static string Radii(string[] values)
    {
        var corners = Array.ConvertAll(values, value => CssTokenizer.ReadOwn(value));
        var across = Sides(Array.ConvertAll(corners, corner => corner.Slice(..1).ToCss()));
        var down = Sides(Array.ConvertAll(corners, corner => corner.Slice(^1..).ToCss()));
        return across == down ? across : $"{across} / {down}";
    }
}
