using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Writing;

/// <summary>
/// Writes <c>shape()</c> and <c>ray()</c>, leaving out each part that has its default value.
/// </summary>
internal static class ShapeWriter
{
    public static string Degrees(float degrees) => $"{Tokens.Format(degrees)}deg";

    public static string Write(CommandShape shape)
    {
        var start = EffectWriter.Words(
            shape.EvenOdd ? "evenodd" : "",
            "from",
            ValueWriter.Write(shape.Commands[0].End)
        );
        return $"shape({string.Join(", ", shape.Commands.Skip(1).Select(Command).Prepend(start))})";
    }

    public static string Write(RayShape ray)
    {
        var size = ray.Size == RaySize.ClosestSide ? "" : ValueWriter.Write(ray.Size);
        var start = ray.Start is { } point ? $"at {ValueWriter.Write(point)}" : "";
        return $"ray({EffectWriter.Words(Degrees(ray.Degrees), size, ray.Contains ? "contain" : "", start)})";
    }

    private static string Command(ShapeCommand command)
    {
        if (command.Verb == ShapeVerb.Close)
        {
            return "close";
        }

        var end = command.Verb switch
        {
            ShapeVerb.Hline => ValueWriter.Write(command.End.X),
            ShapeVerb.Vline => ValueWriter.Write(command.End.Y),
            _ => ValueWriter.Write(command.End),
        };
        var usualAnchor = command.IsRelative ? ControlAnchor.Start : ControlAnchor.Origin;
        var controls = string.Join(" / ", command.Controls.Select(control => Control(control, usualAnchor)));
        return EffectWriter.Words(
            ValueWriter.Write(command.Verb),
            command.IsRelative ? "by" : "to",
            end,
            command.Controls.IsEmpty ? "" : $"with {controls}",
            command.Verb == ShapeVerb.Arc ? Arc(command.Arc) : ""
        );
    }

    private static string Control(ControlPoint control, ControlAnchor usual) =>
        EffectWriter.Words(
            ValueWriter.Write(control.Offset),
            control.Anchor == usual ? "" : $"from {ValueWriter.Write(control.Anchor)}"
        );

    private static string Arc(ShapeArc arc) =>
        EffectWriter.Words(
            $"of {ValueWriter.Write(arc.RadiusX)}",
            arc.RadiusY is { } radius ? ValueWriter.Write(radius) : "",
            arc.IsClockwise ? "cw" : "",
            arc.IsLarge ? "large" : "",
            arc.Degrees == 0 ? "" : $"rotate {Degrees(arc.Degrees)}"
        );
}
