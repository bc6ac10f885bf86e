using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Html;
using FrameFarm.Playback.Documents;

namespace FrameFarm.Native.Tweens;

/// <summary>
/// The parts of a transform that tweens move one by one, as in GSAP: <c>x</c>, <c>rotation</c>, <c>scaleY</c>
/// and so on.
/// </summary>
internal static class TransformParts
{
    /// <summary>Half a pixel and a little, since an element's size may have been rounded.</summary>
    private const double CenteringTolerance = 0.51;

    /// <summary>In the order in which they are written.</summary>
    // csharpier-ignore
    private static readonly (string Name, string Function, string Unit, double Neutral)[] Parts =
    [
        ("xPercent", "translateX", "%", 0), ("yPercent", "translateY", "%", 0), ("x", "translateX", "px", 0),
        ("y", "translateY", "px", 0), ("z", "translateZ", "px", 0), ("rotation", "rotate", "deg", 0),
        ("rotationY", "rotateY", "deg", 0), ("rotationX", "rotateX", "deg", 0), ("skewX", "skewX", "deg", 0),
        ("skewY", "skewY", "deg", 0), ("scaleX", "scaleX", "", 1), ("scaleY", "scaleY", "", 1),
    ];

    public static IEnumerable<string> Names => Parts.Select(part => part.Name);

    /// <summary>What a bare number means, or null if the name is not that of a part.</summary>
    public static string? UnitOf(string name) => Array.Find(Parts, part => part.Name == name).Unit;

    public static bool IsPart(string name) => UnitOf(name) is not null;

    public static string FunctionOf(string name) => Array.Find(Parts, part => part.Name == name).Function;

    /// <summary>
    /// Takes apart the flat transform that CSS gives an element, so that a tween of one part keeps the
    /// others.
    /// </summary>
    public static Dictionary<string, string> Of(IElement element, StoryDocument document)
    {
        var numbers = Parts.ToDictionary(part => part.Name, part => part.Neutral);
        var matrix = FlatMatrix(document.ComputedValue(element, "transform"));
        if (matrix is [var a, var b, var c, var d, var x, var y])
        {
            // The first column is the x axis, scaled and turned. The determinant is the product of the
            // scales.
            var scaleX = double.Hypot(a, b);
            var scaleY = scaleX == 0 ? d : ((a * d) - (b * c)) / scaleX;
            numbers["scaleX"] = scaleX;
            numbers["scaleY"] = scaleY;
            numbers["rotation"] = double.RadiansToDegrees(Math.Atan2(b, a));
            if (scaleX * scaleY != 0)
            {
                var shear = ((a * c) + (b * d)) / (scaleX * scaleY);
                numbers["skewX"] = double.RadiansToDegrees(Math.Atan(shear));
            }

            var size = document.BorderSize(element);
            SetShift("x", x, size.Width / 2);
            SetShift("y", y, size.Height / 2);
        }

        return Parts.ToDictionary(
            part => part.Name,
            part => CssValues.Format(numbers[part.Name]) + part.Unit
        );

        // A shift of half the element's size centres it, and stays while x and y move.
        void SetShift(string axis, double shift, double halfSize)
        {
            var centers = shift != 0 && Math.Abs(shift + halfSize) < CenteringTolerance;
            numbers[$"{axis}Percent"] = centers ? -50 : 0;
            numbers[axis] = centers ? 0 : shift;
        }
    }

    /// <summary>The numbers in <c>matrix(...)</c>, or none for any other transform.</summary>
    private static double[] FlatMatrix(string transform) =>
        transform.Split('(', ',', ')') is ["matrix", .. var cells, ""]
            ? Array.ConvertAll(cells, cell => JsNumber.ParseFloat(cell))
            : [];

    /// <summary>Whether a part does nothing at this value.</summary>
    public static bool IsNeutral(string name, string value) =>
        JsNumber.ParseFloat(value) == Array.Find(Parts, part => part.Name == name).Neutral;
}
