using AngleSharp.Html.Dom;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Tables;

/// <summary>How many slots a cell or a column covers, within HTML's limits.</summary>
/// <param name="Rows">Zero reaches to the end of the section.</param>
internal readonly record struct TableSpans(int Columns, int Rows)
{
    private const int MostColumns = 1000;
    private const int MostRows = 65534;

    public static TableSpans One => new(1, 1);

    public static TableSpans Of(StyledElement source) =>
        source.Pseudo != PseudoElement.None
            ? One
            : source.Element switch
            {
                IHtmlTableCellElement cell => new(
                    Math.Clamp(cell.ColumnSpan, 1, MostColumns),
                    cell.RowSpan < 0 ? 1 : Math.Min(cell.RowSpan, MostRows)
                ),
                IHtmlTableColumnElement column => new(Math.Clamp(column.Span, 1, MostColumns), 1),
                _ => One,
            };
}
