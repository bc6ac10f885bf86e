using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Interpolation;

/// <summary>Mixes <c>shape()</c> and <c>ray()</c>. Null means that the two are not of one form.</summary>
internal static class PathMixer
{
    /// <summary>https://drafts.csswg.org/css-shapes-1/#interpolating-shape</summary>
    public static CommandShape? Commands(CommandShape a, CommandShape b, Mixer mixer)
    {
        var commands = Mixer.Pairs(a.Commands, b.Commands, (first, last) =>
            Command(first as ShapeCommand, last as ShapeCommand, mixer)
        );
        return commands is null || a.EvenOdd != b.EvenOdd ? null : a with { Commands = commands.Value };
    }

    public static RayShape? Ray(RayShape a, RayShape b, Mixer mixer)
    {
        if (a.Size != b.Size || a.Contains != b.Contains || a.Start.HasValue != b.Start.HasValue)
        {
            return null;
        }

        return a with
        {
            Degrees = mixer.Number(a.Degrees, b.Degrees),
            Start = a.Start is { } start ? mixer.Pair(start, b.Start!.Value) : null,
        };
    }

    private static ShapeCommand? Command(ShapeCommand? a, ShapeCommand? b, Mixer mixer)
    {
        if (a is null || b is null || a.Verb != b.Verb || a.IsRelative != b.IsRelative)
        {
            return null;
        }

        var controls = Mixer.Pairs(a.Controls, b.Controls, (first, last) => Control(first, last, mixer));
        if (controls is null)
        {
            return null;
        }

        return a with
        {
            End = mixer.Pair(a.End, b.End)!.Value,
            Controls = controls.Value,
            Arc = Arc(a.Arc, b.Arc, mixer),
        };
    }

    private static ControlPoint? Control(object? first, object? last, Mixer mixer) =>
        first is ControlPoint a && last is ControlPoint b && a.Anchor == b.Anchor
            ? a with
            {
                Offset = mixer.Pair(a.Offset, b.Offset)!.Value,
            }
            : null;

    private static ShapeArc Arc(ShapeArc a, ShapeArc b, Mixer mixer)
    {
        var isCircle = a.RadiusY is null && b.RadiusY is null;
        return new ShapeArc(
            mixer.Length(a.RadiusX, b.RadiusX)!.Value,
            isCircle ? null : mixer.Length(a.RadiusY ?? a.RadiusX, b.RadiusY ?? b.RadiusX),
            Flag(a.IsClockwise, b.IsClockwise),
            Flag(a.IsLarge, b.IsLarge),
            mixer.Number(a.Degrees, b.Degrees)
        );

        // A flag that is set at either end is set all the way between them.
        bool Flag(bool first, bool last) => mixer.Number(first ? 1 : 0, last ? 1 : 0) > 0;
    }
}
