using FrameFarm.Animation.Expressions;

namespace FrameFarm.Animation.Paths;

/// <summary>ABeamer's paths, in the order of its numbers for them.</summary>
internal static class StandardPaths
{
    /// <summary>A path that evaluates an expression of <c>t</c> to a list or a number.</summary>
    public static MotionPath OfExpression(Func<Scope, Value> expression) =>
        (position, scope) =>
        {
            scope.Input = position;
            var point = expression(scope);
            return point is ListValue(var coordinates)
                ? [.. coordinates.Select(coordinate => coordinate.ToNumber())]
                : [point.ToNumber()];
        };

    internal static void AddTo(Registry<Func<IParameters, MotionPath>> paths)
    {
        paths.Add("line", Line);
        paths.Add("rect", Rectangle);
        paths.Add("circle", Circle);
        paths.Add("ellipse", given => Ellipse(given, given.Number("radiusX", 1), given.Number("radiusY", 1)));
    }

    private static MotionPath Line(IParameters given)
    {
        var x0 = given.Formula("x0", 0);
        var y0 = given.Formula("y0", 0);
        var x1 = given.Formula("x1", 1);
        var y1 = given.Formula("y1", 1);
        return (position, scope) =>
            [Between(x0(scope), x1(scope), position), Between(y0(scope), y1(scope), position)];

        static double Between(double from, double to, double share) => ((to - from) * share) + from;
    }

    /// <summary>Clockwise from the first corner at a constant speed.</summary>
    private static MotionPath Rectangle(IParameters given)
    {
        var x0 = given.Number("x0", 0);
        var y0 = given.Number("y0", 0);
        var x1 = given.Number("x1", 1);
        var y1 = given.Number("y1", 1);
        var width = x1 - x0;
        var height = y1 - y0;
        var perPixel = 1 / (2 * (width + height));
        (double X, double Y, double Across, double Down, double Share)[] sides =
        [
            (x0, y0, width, 0, width * perPixel),
            (x1, y0, 0, height, height * perPixel),
            (x1, y1, -width, 0, width * perPixel),
            (x0, y1, 0, -height, height * perPixel),
        ];
        return (position, _) =>
        {
            if (position <= 0)
            {
                return [x0, y0];
            }

            foreach (var (x, y, across, down, share) in sides)
            {
                if (position <= share)
                {
                    return [x + (across * position / share), y + (down * position / share)];
                }

                position -= share;
            }

            return [x1, y1];
        };
    }

    private static MotionPath Circle(IParameters given)
    {
        var radius = given.Number("radius", 1);
        return Ellipse(given, radius, radius);
    }

    private static MotionPath Ellipse(IParameters given, double radiusX, double radiusY)
    {
        var x = given.Number("centerX", 0);
        var y = given.Number("centerY", 0);
        return (position, _) =>
            [(Math.Cos(Math.Tau * position) * radiusX) + x, (Math.Sin(Math.Tau * position) * radiusY) + y];
    }
}
