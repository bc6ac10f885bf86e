using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Properties.Groups;

/// <summary>The properties of CSS Grid Layout 2.</summary>
internal static class GridProperties
{
    public static readonly PropertyGroup Group = new(StyleParts.Grid);

    private static readonly ValueKind Tracks = new(reader => reader.Several<TrackSize>(GridGrammar.Track));
    private static readonly ValueKind Line = new(GridGrammar.Line);

    public static readonly Longhand Rows = Group.Add("grid-template-rows", "none", new(GridGrammar.Template));

    public static readonly Longhand Columns = Group.Add(
        "grid-template-columns",
        "none",
        new(GridGrammar.Template)
    );

    public static readonly Longhand Areas = Group.Add("grid-template-areas", "none", new(GridGrammar.Areas));
    public static readonly Longhand AutoRows = Group.Add("grid-auto-rows", "auto", Tracks);
    public static readonly Longhand AutoColumns = Group.Add("grid-auto-columns", "auto", Tracks);
    public static readonly Longhand Flow = Group.Add("grid-auto-flow", "row", new(ReadFlow));
    public static readonly Longhand RowStart = Group.Add("grid-row-start", "auto", Line);
    public static readonly Longhand ColumnStart = Group.Add("grid-column-start", "auto", Line);
    public static readonly Longhand RowEnd = Group.Add("grid-row-end", "auto", Line);
    public static readonly Longhand ColumnEnd = Group.Add("grid-column-end", "auto", Line);

    public static GridStyle Assemble(PropertyValues values) =>
        new()
        {
            TemplateRows = values.Get<ValueList<TrackEntry>>(Rows),
            TemplateColumns = values.Get<ValueList<TrackEntry>>(Columns),
            Areas = values.Get<GridAreas>(Areas),
            AutoRows = values.Get(AutoRows, ComputedStyle.Initial.Grid.AutoRows),
            AutoColumns = values.Get(AutoColumns, ComputedStyle.Initial.Grid.AutoColumns),
            FlowsByColumn = values[Flow] is "column" or "column dense",
            IsDense = values[Flow] is "dense" or "column dense",
            RowStart = values.Get<GridLine>(RowStart),
            RowEnd = values.Get<GridLine>(RowEnd),
            ColumnStart = values.Get<GridLine>(ColumnStart),
            ColumnEnd = values.Get<GridLine>(ColumnEnd),
        };

    private static string? ReadFlow(ValueReader reader)
    {
        var isDense = reader.Take("dense");
        var axis = reader.Keyword("row", "column");
        isDense = isDense || reader.Take("dense");
        if (!isDense)
        {
            return axis;
        }

        // The computed value leaves out "row", which is the default.
        return axis == "column" ? "column dense" : "dense";
    }
}
