using AngleSharp.Html.Dom;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Boxes;

/// <summary>How many slots a cell or a column covers, within HTML's limits.</summary>
/// <param name="Rows">Zero reaches to the end of the section.</param>
internal readonly record struct TableSpans(int Columns, int Rows)
{
    // https://html.spec.whatwg.org/multipage/tables.html#attributes-common-to-td-and-th-elements
    private const int MostColumns = 1000;
    private const int MostRows = 65534;

    public static TableSpans One => new(1, 1);

    public static TableSpans Of(StyledElement source)
    {
        if (source.Pseudo != PseudoElement.None)
        {
            return One;
        }

        if (source.Element is IHtmlTableCellElement cell)
        {
            var rows = cell.RowSpan < 0 ? 1 : Math.Min(cell.RowSpan, MostRows);
            return new TableSpans(Math.Clamp(cell.ColumnSpan, 1, MostColumns), rows);
        }

        return source.Element is IHtmlTableColumnElement column
            ? new TableSpans(Math.Clamp(column.Span, 1, MostColumns), 1)
            : One;
    }
}
