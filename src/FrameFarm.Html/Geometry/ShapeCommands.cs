using System.Globalization;
using System.Text;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Geometry;

/// <summary>Writes a <c>shape()</c> as SVG path data, whose commands it was modelled on.</summary>
internal sealed class ShapeCommands
{
    private readonly StringBuilder _data = new();
    private readonly SKSize _box;
    private SKPoint _current;
    private SKPoint _subpathStart;

    private ShapeCommands(SKSize box) => _box = box;

    /// <param name="box">What percentages are shares of.</param>
    public static string ToPathData(CommandShape shape, SKSize box)
    {
        var writer = new ShapeCommands(box);
        foreach (var command in shape.Commands)
        {
            writer.Add(command);
        }

        return writer._data.ToString();
    }

    private static char LetterOf(ShapeCommand command) =>
        (command.Verb, command.Controls.Count) switch
        {
            (ShapeVerb.Move, _) => 'M',
            (ShapeVerb.Curve, 1) => 'Q',
            (ShapeVerb.Curve, _) => 'C',
            (ShapeVerb.Smooth, 0) => 'T',
            (ShapeVerb.Smooth, _) => 'S',
            (ShapeVerb.Arc, _) => 'A',
            (ShapeVerb.Close, _) => 'Z',
            _ => 'L',
        };

    private void Add(ShapeCommand command)
    {
        _data.Append(LetterOf(command));
        if (command.Verb == ShapeVerb.Close)
        {
            _current = _subpathStart;
            return;
        }

        var end = EndOf(command);
        foreach (var (offset, anchor) in command.Controls)
        {
            var origin = anchor switch
            {
                ControlAnchor.Start => _current,
                ControlAnchor.End => end,
                _ => SKPoint.Empty,
            };
            Write(origin + Resolve(offset));
        }

        if (command.Verb == ShapeVerb.Arc)
        {
            Write(command.Arc);
        }

        Write(end);
        _current = end;
        _subpathStart = command.Verb == ShapeVerb.Move ? end : _subpathStart;
    }

    private SKPoint EndOf(ShapeCommand command)
    {
        var given = Resolve(command.End);
        return command switch
        {
            { IsRelative: true } => _current + given,
            { Verb: ShapeVerb.Hline } => new SKPoint(given.X, _current.Y),
            { Verb: ShapeVerb.Vline } => new SKPoint(_current.X, given.Y),
            _ => given,
        };
    }

    private SKPoint Resolve(LengthPair pair) => new(pair.X.Resolve(_box.Width), pair.Y.Resolve(_box.Height));

    private void Write(ShapeArc arc)
    {
        var radius = arc.RadiusX.Resolve(ClipPaths.DiagonalOf(_box));
        Write(
            arc.RadiusY is { } down ? Resolve(new LengthPair(arc.RadiusX, down)) : new SKPoint(radius, radius)
        );
        _data.Append(
            CultureInfo.InvariantCulture,
            $"{arc.Degrees} {(arc.IsLarge ? 1 : 0)} {(arc.IsClockwise ? 1 : 0)} "
        );
    }

    private void Write(SKPoint point) => _data.Append(CultureInfo.InvariantCulture, $"{point.X} {point.Y} ");
}
