namespace FrameFarm.Compiling.Captions;

internal enum CueAlignment
{
    Center,
    Start,
    End,
    Left,
    Right,
}

/// <summary>
/// Where a file puts a cue, in the terms of https://www.w3.org/TR/webvtt1/#cue-settings. Numbers are
/// percentages, unless they count lines.
/// </summary>
internal sealed record CuePlacement
{
    private const double Whole = 100;

    /// <summary>From the top. Null leaves the cue at the height of the element that shows it.</summary>
    public double? Line { get; init; }

    /// <summary><see cref="Line"/> counts lines of text, and from the bottom if it is negative.</summary>
    public bool CountsLines { get; init; }

    /// <summary>Whether the cue's start (its top), its centre or its end is on the line.</summary>
    public CueAlignment LineAlignment { get; init; } = CueAlignment.Start;

    public double? Position { get; init; }

    /// <summary>Whether the box's left, centre or right is at the position. Null follows the text.</summary>
    public CueAlignment? PositionAlignment { get; init; }

    public double Size { get; init; } = Whole;

    public CueAlignment Alignment { get; init; }

    /// <summary>Whether it says no more than a cue without settings does.</summary>
    public bool IsUsual => Line is null && Alignment == CueAlignment.Center && Across(false) == (0, Whole);

    /// <summary>
    /// The CSS of a box that is as high as the frame, and of the box in it that holds the cues. The first is
    /// null for a cue that stays in the flow.
    /// </summary>
    public (string? Column, string Box) Styles(bool isRightToLeft)
    {
        var (left, width) = Across(isRightToLeft);
        var right = Whole - left - width;
        var text = SideOf(isRightToLeft) switch
        {
            CueAlignment.Left => "left",
            CueAlignment.Right => "right",
            _ => "center",
        };
        if (Line is not { } line)
        {
            return (null, Css($"display: block; margin: 0 {right}% 0 {left}%; text-align: {text}"));
        }

        var (rows, row) = RowsFor(line);
        var column = Css($"position: fixed; inset: 0 {right}% 0 {left}%");
        return (
            $"{column}; display: grid; grid-template-columns: 100%; grid-template-rows: {rows}",
            $"display: block; grid-row: {row}; align-self: center; text-align: {text}"
        );
    }

    private static string Css(FormattableString css) => FormattableString.Invariant(css);

    private CueAlignment SideOf(bool isRightToLeft) =>
        Alignment switch
        {
            CueAlignment.Start => isRightToLeft ? CueAlignment.Right : CueAlignment.Left,
            CueAlignment.End => isRightToLeft ? CueAlignment.Left : CueAlignment.Right,
            _ => Alignment,
        };

    /// <remarks>See https://www.w3.org/TR/webvtt1/#apply-webvtt-cue-settings.</remarks>
    private (double Left, double Width) Across(bool isRightToLeft)
    {
        var side = SideOf(isRightToLeft);
        var position = Position ?? (ShareBefore(side) * Whole);
        var anchor = PositionAlignment ?? side;
        var room = anchor switch
        {
            CueAlignment.Left => Whole - position,
            CueAlignment.Right => position,
            _ => 2 * Math.Min(position, Whole - position),
        };
        var width = Math.Min(Size, room);
        return (position - (ShareBefore(anchor) * width), width);

        static double ShareBefore(CueAlignment edge) =>
            edge switch
            {
                CueAlignment.Left => 0,
                CueAlignment.Right => 1,
                _ => 0.5,
            };
    }

    /// <summary>
    /// A grid's rows, and the one for the cues. The empty row gives way when the cues need its room, which
    /// keeps them in the frame as a player does.
    /// </summary>
    private (string Rows, int Row) RowsFor(double line)
    {
        var below = Whole - line;
        return (CountsLines, LineAlignment) switch
        {
            (true, _) when line < 0 => Above(Css($"calc(100% - {-line}lh)")),
            (true, _) => Above(Css($"{line}lh")),
            (_, CueAlignment.End) => (Css($"auto minmax(0, {below}%); align-content: end"), 1),
            (_, CueAlignment.Center) when line <= below => Around(line, "start"),
            (_, CueAlignment.Center) => Around(below, "end"),
            _ => Above(Css($"{line}%")),
        };

        static (string, int) Above(string room) => ($"minmax(0, {room}) auto; align-content: start", 2);

        static (string, int) Around(double room, string edge) =>
            (Css($"minmax(min-content, {2 * room}%); align-content: {edge}"), 1);
    }
}
