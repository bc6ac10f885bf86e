using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Values;

/// <summary>The arguments of <c>shape()</c>: https://drafts.csswg.org/css-shapes-1/#shape-function</summary>
internal static class ShapeCommandGrammar
{
    private static readonly Keywords Verbs = Keywords.InOrder(
        typeof(ShapeVerb),
        "move line hline vline curve smooth arc close"
    );

    private static readonly Keywords Anchors = Keywords.InOrder(typeof(ControlAnchor), "start end origin");

    public static CommandShape? Read(ValueReader reader)
    {
        var isEvenOdd = reader.Keyword("nonzero", "evenodd") == "evenodd";
        if (!reader.Take("from") || reader.Point() is not { } start || !reader.Take(','))
        {
            return null;
        }

        return reader.CommaSeparated<ShapeCommand>(Command) is { } commands
            ? new CommandShape([new ShapeCommand(ShapeVerb.Move, End: start), .. commands], isEvenOdd)
            : null;
    }

    private static ShapeCommand? Command(ValueReader reader)
    {
        if (Verbs.Read(reader) is not ShapeVerb verb)
        {
            return null;
        }

        if (verb == ShapeVerb.Close)
        {
            return new ShapeCommand(verb);
        }

        var way = reader.Keyword("to", "by");
        if (way is null || End(reader, verb, way == "by") is not { } end)
        {
            return null;
        }

        var command = new ShapeCommand(verb, way == "by", end);
        return verb switch
        {
            ShapeVerb.Curve => reader.Take("with") ? WithControls(reader, command, most: 2) : null,
            ShapeVerb.Smooth when reader.Take("with") => WithControls(reader, command, most: 1),
            ShapeVerb.Arc => Arc(reader) is { } arc ? command with { Arc = arc } : null,
            _ => command,
        };
    }

    private static LengthPair? End(ValueReader reader, ShapeVerb verb, bool isRelative)
    {
        if (verb is not (ShapeVerb.Hline or ShapeVerb.Vline))
        {
            return isRelative ? Pair(reader) : reader.Point();
        }

        var isAcross = verb == ShapeVerb.Hline;
        if ((reader.LengthOrPercent() ?? (isRelative ? null : Edge(reader, isAcross))) is not { } length)
        {
            return null;
        }

        return isAcross ? new LengthPair(length, default) : new LengthPair(default, length);
    }

    private static Length? Edge(ValueReader reader, bool isAcross)
    {
        var keyword = isAcross
            ? reader.Keyword("left", "x-start", "center", "right", "x-end")
            : reader.Keyword("top", "y-start", "center", "bottom", "y-end");
        return keyword switch
        {
            null => null,
            "center" => Length.FromPercent(50),
            "right" or "x-end" or "bottom" or "y-end" => Length.FromPercent(100),
            _ => Length.FromPercent(0),
        };
    }

    private static LengthPair? Pair(ValueReader reader) => reader.Attempt(ShapeGrammar.Vertex) as LengthPair?;

    private static ShapeCommand? WithControls(ValueReader reader, ShapeCommand command, int most)
    {
        List<ControlPoint> controls = [];
        do
        {
            if (Control(reader, command.IsRelative) is not { } control)
            {
                return null;
            }

            controls.Add(control);
        } while (controls.Count < most && reader.Take('/'));

        return command with
        {
            Controls = [.. controls],
        };
    }

    /// <summary>Unless it says otherwise, it is measured as its command's end is.</summary>
    private static ControlPoint? Control(ValueReader reader, bool isRelative)
    {
        if ((isRelative ? Pair(reader) : reader.Point()) is not { } offset)
        {
            return null;
        }

        if (!reader.Take("from"))
        {
            return new ControlPoint(offset, isRelative ? ControlAnchor.Start : ControlAnchor.Origin);
        }

        return Anchors.Read(reader) is ControlAnchor anchor ? new ControlPoint(offset, anchor) : null;
    }

    /// <summary>Its parts come in any order, and only the radius must be there.</summary>
    private static ShapeArc? Arc(ValueReader reader)
    {
        Length? radiusX = null;
        Length? radiusY = null;
        string? sweep = null;
        string? size = null;
        float? degrees = null;
        int before;
        do
        {
            before = reader.Position;
            if (radiusX is null && reader.Take("of"))
            {
                radiusX = reader.LengthOrPercent();
                radiusY = reader.LengthOrPercent();
            }

            sweep ??= reader.Keyword("cw", "ccw");
            size ??= reader.Keyword("large", "small");
            degrees ??= reader.Attempt(each => each.Take("rotate") ? each.Angle() : null) as float?;
        } while (reader.Position > before);

        return radiusX is null
            ? null
            : new ShapeArc(radiusX.Value, radiusY, sweep == "cw", size == "large", degrees ?? 0);
    }
}
