namespace FrameFarm.Html.Layout.Tables;

/// <summary>
/// Shares a width among columns, by CSS Tables 3 section 3.9.3:
/// https://drafts.csswg.org/css-tables-3/#width-distribution-algorithm
/// </summary>
internal static class ColumnWidths
{
    /// <summary>Each guess gives one more kind of column all that it asks for.</summary>
    private enum Guess : byte
    {
        Minimum,
        Percentages,
        Specified,
        Maximum,
    }

    /// <summary>
    /// The widths are those of the last guess that fits, moved towards the first that does not.
    /// </summary>
    /// <param name="growsFixed">Columns of a set width may grow past it if there are no others.</param>
    public static float[] Automatic(Column[] columns, float room, bool growsFixed)
    {
        var widths = Array.ConvertAll(columns, column => column.Min);
        for (var guess = Guess.Percentages; guess <= Guess.Maximum && widths.Sum() < room; guess++)
        {
            var wanted = Array.ConvertAll(columns, column => Wanted(column, guess, room));
            if (wanted.Sum() > room)
            {
                Shares.Add(widths, room - widths.Sum(), i => wanted[i] - widths[i]);
                return widths;
            }

            widths = wanted;
        }

        var excess = Math.Max(0, room - widths.Sum());
        DistributeExcessWidth(columns, widths, excess, growsFixed);
        return widths;
    }

    /// <summary>Set widths come first, then percentages, and the other columns share what is left.</summary>
    public static float[] Fixed(Column[] columns, float room)
    {
        var widths = Array.ConvertAll(columns, column => column.HasFixedWidth ? column.Max : 0);
        var percentages = Array.ConvertAll(columns, column =>
            column.Percent is null ? (float?)null : column.PercentWidth(room)
        );
        var left = Math.Max(0, room - widths.Sum());
        var given = Math.Min(left, percentages.Sum() ?? 0);
        Shares.Add(widths, given, i => percentages[i]);

        // The excess goes to the first kind of column that there is: those with no width, evenly; those with
        // a width in pixels; those in percent; or else all.
        var excess = left - given;
        Shares.AddToFirstKind(
            widths,
            excess,
            i => columns[i] is { IsConstrained: false, Percent: null } ? Shares.Even : null,
            i => columns[i] is { HasFixedWidth: true, Max: > 0 } ? columns[i].Max : null,
            i => percentages[i],
            _ => Shares.Even
        );
        return widths;
    }

    /// <summary>
    /// What is left after the last guess goes to the automatic columns, or else to those with a width in
    /// pixels, or else to those in percent.
    /// https://drafts.csswg.org/css-tables-3/#distributing-width-to-columns
    /// </summary>
    private static void DistributeExcessWidth(Column[] columns, float[] widths, float excess, bool growsFixed)
    {
        Shares.AddToFirstKind(
            widths,
            excess,
            i => columns[i] is { IsUsed: true, IsConstrained: false, Percent: null } ? columns[i].Max : null,
            i => growsFixed && columns[i] is { IsUsed: true, HasFixedWidth: true } ? columns[i].Max : null,
            i => columns[i].Percent
        );
    }

    /// <summary>A column's width in one of the guesses after the first.</summary>
    private static float Wanted(Column column, Guess guess, float room)
    {
        if (column.Percent is not null)
        {
            return column.PercentWidth(room);
        }

        var satisfiedFrom = column.IsConstrained ? Guess.Specified : Guess.Maximum;
        return guess >= satisfiedFrom ? Math.Max(column.Min, column.Max) : column.Min;
    }
}
