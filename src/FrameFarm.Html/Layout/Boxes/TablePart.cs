namespace FrameFarm.Html.Layout.Boxes;

/// <summary>
/// A cell, row, section, column or group of columns, with the slots that it covers. The ends are past it.
/// </summary>
internal sealed record TablePart(BlockBox Box, int Row, int RowEnd, int Column, int ColumnEnd)
{
    public int RowSpan => RowEnd - Row;

    public int ColumnSpan => ColumnEnd - Column;
}
