namespace FrameFarm.Html.Layout.Inline;

/// <summary>
/// Moves lines apart where their annotations need more room than the leading between them has:
/// https://drafts.csswg.org/css-ruby-1/#line-height
/// </summary>
/// <param name="roomAbove">What is free above the first line.</param>
internal sealed class RubyLeading(float roomAbove)
{
    /// <summary>What is free at the bottom of the latest line. It is negative if annotations stick out.</summary>
    private float _spare = roomAbove;

    /// <summary>How far the latest line's annotations stick out below it.</summary>
    public float Overflow => Math.Max(0, -_spare);

    /// <summary>Takes the next line, and gives how far it must move down.</summary>
    public float Add(Line line, Extent annotations)
    {
        var text = EmBoxes.Of(line.Runs, line);
        var spareAbove = Spare(line.Root.Baseline, text.Ascent, annotations.Ascent);
        var drop = Math.Max(0, -(_spare + spareAbove));
        _spare = Spare(line.Height - line.Root.Baseline, text.Descent, annotations.Descent);
        return drop;
    }

    /// <summary>Text alone never pushes lines apart, however tight they are.</summary>
    private static float Spare(float room, float text, float annotations) =>
        annotations > 0 ? room - Math.Max(text, annotations) : Math.Max(0, room - text);
}
