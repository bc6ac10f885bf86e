namespace FrameFarm.Html.Style;

internal enum WritingMode : byte
{
    Horizontal,
    VerticalRl,
    VerticalLr,
    SidewaysRl,
    SidewaysLr,
}

internal static class WritingModes
{
    private const int QuartersInTurn = 4;

    /// <summary>
    /// How many quarter turns clockwise, from 0 to 3, take the lines of another mode to those of this one.
    /// </summary>
    public static int TurnFrom(this WritingMode mode, WritingMode other) =>
        (Turn(mode) - Turn(other) + QuartersInTurn) % QuartersInTurn;

    private static int Turn(WritingMode mode) =>
        mode switch
        {
            WritingMode.Horizontal => 0,
            WritingMode.SidewaysLr => 3,
            _ => 1,
        };
}
