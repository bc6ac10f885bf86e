using System.Net;
using FrameFarm.Animation;
using FrameFarm.Stories.Reading;
using FrameFarm.Stories.Tasks;

namespace FrameFarm.ABeamer.Tasks;

/// <summary>Appends an inline SVG with one shape to each selected element.</summary>
internal static class ShapeTask
{
    public static void Run(TaskContext task)
    {
        var given = task.Params;
        var stroke = given.Number("strokeWidth", 0);
        var (tag, x, y, width, height) = given.Choice("shape", "rectangle", "line", "circle", "speech") switch
        {
            "rectangle" => Rectangle(given, stroke),
            "line" => Line(given),
            "circle" => Circle(given, stroke),
            _ => Speech(given, stroke),
        };
        var strokeWidth = stroke == 0 ? "" : Svg($" stroke-width=\"{stroke}\"");
        var paint = Paint(given, "fill") + Paint(given, "stroke") + strokeWidth;
        var viewBox = Svg($"{x} {y} {width} {height}");
        var svg = Svg(
            $"<svg width=\"{width}\" height=\"{height}\" viewBox=\"{viewBox}\"><{tag}{paint}/></svg>"
        );
        var parents = task.SelectElements();
        task.ChangeDocument(() =>
        {
            foreach (var parent in parents)
            {
                parent.Insert(AngleSharp.Dom.AdjacentPosition.BeforeEnd, svg);
            }
        });
    }

    private static Shape Rectangle(Parameters given, double stroke)
    {
        var width = given.Number("width", 0);
        var height = given.Number("height", 0);
        var corners = Svg($"rx=\"{given.Number("rx", 0)}\" ry=\"{given.Number("ry", 0)}\"");
        var size = Svg($"width=\"{width - (2 * stroke)}\" height=\"{height - (2 * stroke)}\"");
        var tag = Svg($"rect x=\"{stroke}\" y=\"{stroke}\" {corners} {size}");
        return new Shape(tag, 0, 0, width, height);
    }

    private static Shape Line(Parameters given)
    {
        var x = given.Number("x", 0);
        var y = given.Number("y", 0);
        if (given["direction"] is { Content: not 0.0 })
        {
            var angle = given.Number("direction", 0) * Math.PI / 180;
            var length = given.Number("length", 0);
            x = Math.Cos(angle) * length;
            y = Math.Sin(angle) * length;
        }

        var tag = Svg($"line x1=\"0\" y1=\"0\" x2=\"{x}\" y2=\"{y}\"");
        return new Shape(tag, Math.Min(0, x), Math.Min(0, y), Math.Abs(x), Math.Abs(y));
    }

    private static Shape Circle(Parameters given, double stroke)
    {
        var radius = given.Number("radius", 0);
        var centre = radius + stroke;
        var tag = Svg($"circle cx=\"{centre}\" cy=\"{centre}\" r=\"{radius}\"");
        return new Shape(tag, 0, 0, 2 * centre, 2 * centre);
    }

    /// <summary>A rounded box, drawn clockwise from its top left, with a tail below it.</summary>
    private static Shape Speech(Parameters given, double stroke)
    {
        var width = given.Number("width", 0);
        var height = given.Number("height", 0);
        var rx = given.NonZero("rx", given.Number("ry", 0));
        var ry = given.NonZero("ry", rx);
        var tailWidth = Math.Max(0, given.NonZero("speechWidth", 10));
        var tailHeight = given.NonZero("speechHeight", 10);
        var fromRight = Math.Max(given.NonZero("speechStart", 10), rx);
        var tip = given.Number("speechShift", 0);

        // ABeamer puts the tail on the right for any name, even "left", and stories were tuned to that.
        if (given.Settled("speechPosition") is null or { Content: 0.0 or "" })
        {
            fromRight = width - fromRight - tailWidth;
            tip = -tip - tailWidth;
        }

        var path =
            Svg($"M{rx} 0 H{width - rx} {Corner(width, ry)} V{height - ry} {Corner(width - rx, height)} ")
            + Svg($"h{-fromRight} l{tip} {tailHeight} l{-tailWidth - tip} {-tailHeight} ")
            + Svg($"H{rx} {Corner(0, height - ry)} V{ry} {Corner(rx, 0)}");
        var fullWidth = width + (2 * stroke);
        var fullHeight = height + tailHeight + (2 * stroke);
        return new Shape($"path d=\"{path}\"", -stroke, -stroke, fullWidth, fullHeight);

        string Corner(double x, double y) => rx == 0 ? "" : Svg($"A {rx} {ry} 0 0 1 {x} {y}");
    }

    private static string Paint(Parameters given, string name) =>
        given.Text(name, "") is { Length: > 0 } color ? $" {name}=\"{WebUtility.HtmlEncode(color)}\"" : "";

    /// <summary>
    /// Prints the numbers in a piece of markup as JavaScript would, whatever the machine's locale.
    /// </summary>
    private static string Svg(FormattableString markup)
    {
        var parts = markup
            .GetArguments()
            .Select(part => part is double number ? JsNumber.Format(number) : part);
        return string.Format(null, markup.Format, parts.ToArray());
    }

    /// <summary>An element's name and attributes, and the view box round it.</summary>
    private sealed record Shape(string Tag, double X, double Y, double Width, double Height);
}
