namespace FrameFarm.Html.Layout.Tables;

/// <summary>Shares a width among columns, by CSS Tables 3 section 3.9.3.</summary>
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
        _ =
            Shares.Add(widths, excess, i =>
                columns[i] is { IsUsed: true, IsConstrained: false, Percent: null } ? columns[i].Max : null
            )
            || (
                growsFixed
                && Shares.Add(widths, excess, i =>
                    columns[i] is { IsUsed: true, HasFixedWidth: true } ? columns[i].Max : null
                )
            )
            || Shares.Add(widths, excess, i => columns[i].Percent);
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

        var excess = left - given;
        _ =
            Shares.Add(widths, excess, i => columns[i] is { IsConstrained: false, Percent: null } ? 0 : null)
            || Shares.Add(widths, excess, i =>
                columns[i] is { HasFixedWidth: true, Max: > 0 } ? columns[i].Max : null
            )
            || Shares.Add(widths, excess, i => percentages[i])
            || Shares.Add(widths, excess, _ => 0);
        return widths;
    }

    private static float Wanted(Column column, Guess guess, float room) =>
        column.Percent is not null ? column.PercentWidth(room)
        : guess >= (column.IsConstrained ? Guess.Specified : Guess.Maximum) ? Math.Max(column.Min, column.Max)
        : column.Min;
}
