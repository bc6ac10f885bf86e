using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;

namespace FrameFarm.Html.Css.Properties.Shorthands;

/// <summary>The shorthands of flex and grid layout.</summary>
internal static class LayoutShorthands
{
    private static readonly ValueList<CssToken> Zero = [CssToken.Numeric(CssTokenKind.Number, 0)];
    private static readonly ValueList<CssToken> One = [CssToken.Numeric(CssTokenKind.Number, 1)];
    private static readonly ValueList<CssToken> NoPercent = [CssToken.Numeric(CssTokenKind.Percentage, 0)];

    /// <summary>No tokens, which leaves a longhand at its initial value.</summary>
    private static ValueList<CssToken> Omitted => [];

    /// <summary>
    /// A part that is left out is not its initial value: a factor is 1, and the basis is 0%, as in browsers.
    /// </summary>
    /// <remarks>https://drafts.csswg.org/css-flexbox-1/#flex-property</remarks>
    public static ValueList<CssToken>[]? Flex(ValueReader reader, Longhand[] longhands)
    {
        if (reader.Take("none"))
        {
            return [Zero, Zero, Omitted];
        }

        var parts = CommonShorthands.Claim(reader, each => FlexFactors(each), longhands[2].Kind.Read);
        if (parts is not [var factors, var basis])
        {
            return null;
        }

        var grow = factors.IsEmpty ? One : factors.Slice(..1);
        var shrink = factors.Count > 1 ? factors.Slice(1..) : One;
        return [grow, shrink, basis.IsEmpty ? NoPercent : basis];
    }

    /// <summary>
    /// An edge that is left out takes the name, if it is just a name, of the edge before or opposite.
    /// </summary>
    public static ValueList<CssToken>[]? GridLines(ValueReader reader, Longhand[] longhands)
    {
        var lines = reader.TakeRest().Split('/');
        if (lines.Count > longhands.Length || lines.Exists(line => line.IsEmpty))
        {
            return null;
        }

        while (lines.Count < longhands.Length)
        {
            var source = lines[Math.Max(lines.Count - 2, 0)];
            lines.Add(source is [{ Kind: CssTokenKind.Ident }] ? source : Omitted);
        }

        return [.. lines];
    }

    /// <summary>Leaves out each last edge that <see cref="GridLines"/> would fill in.</summary>
    public static string JoinGridLines(string[] values, Longhand[] longhands)
    {
        var count = values.Length;
        while (count > 1 && values[count - 1] == Implied(values[Math.Max(count - 3, 0)]))
        {
            count--;
        }

        return string.Join(" / ", values[..count]);

        static string Implied(string line) =>
            CssTokenizer.ReadOwn(line) is [{ Kind: CssTokenKind.Ident }] ? line : "auto";
    }

    /// <summary>
    /// Rows, columns and areas: https://drafts.csswg.org/css-grid-2/#explicit-grid-shorthand
    /// </summary>
    public static ValueList<CssToken>[]? GridTemplate(ValueReader reader, Longhand[] longhands)
    {
        switch (reader.TakeRest().Split('/'))
        {
            case [[var only]] when only.Is("none"):
                return [Omitted, Omitted, Omitted];
            case [var rows]:
                return RowsWithAreas(reader.Over(rows), columns: Omitted);
            case [{ IsEmpty: false } rows, { IsEmpty: false } columns]:
                var hasAreas = rows.Any(token => token.Kind == CssTokenKind.String);
                return hasAreas ? RowsWithAreas(reader.Over(rows), columns) : [rows, columns, Omitted];
            default:
                return null;
        }
    }

    /// <summary>
    /// The template's three parts, then the flow, the implicit rows and the implicit columns:
    /// https://drafts.csswg.org/css-grid-2/#grid-shorthand
    /// </summary>
    public static ValueList<CssToken>[]? Grid(ValueReader reader, Longhand[] longhands)
    {
        var all = reader.TakeRest();
        if (all.Split('/') is [{ IsEmpty: false } rows, { IsEmpty: false } columns])
        {
            if (AutoFlow(reader.Over(rows), "row") is var (rowFlow, autoRows))
            {
                return [Omitted, columns, Omitted, rowFlow, autoRows, Omitted];
            }

            if (AutoFlow(reader.Over(columns), "column") is var (columnFlow, autoColumns))
            {
                return [rows, Omitted, Omitted, columnFlow, Omitted, autoColumns];
            }
        }

        var template = GridTemplate(reader.Over(all), longhands);
        return template is null ? null : [.. template, Omitted, Omitted, Omitted];
    }

    /// <summary>The factor to grow by, which that to shrink by may follow.</summary>
    private static float? FlexFactors(ValueReader reader)
    {
        var grow = reader.Number(min: 0);
        if (grow is not null)
        {
            reader.Number(min: 0);
        }

        return grow;
    }

    private static (ValueList<CssToken> Flow, ValueList<CssToken> Tracks)? AutoFlow(
        ValueReader reader,
        string axis
    )
    {
        var words = CommonShorthands.Claim(
            reader,
            each => each.Keyword("auto-flow"),
            each => each.Keyword("dense")
        );
        if (words is not [{ IsEmpty: false }, var dense])
        {
            return null;
        }

        ValueList<CssToken> flow = [CssToken.Ident(axis), .. dense];
        return (flow, reader.TakeRest());
    }

    /// <summary>
    /// Each row is a string of areas with an optional size, and the line names of neighbouring rows merge.
    /// </summary>
    private static ValueList<CssToken>[]? RowsWithAreas(ValueReader reader, ValueList<CssToken> columns)
    {
        List<CssToken> rows = [];
        List<CssToken> areas = [];
        do
        {
            TakeNames();
            if (reader.Take(CssTokenKind.String) is not { } area)
            {
                return null;
            }

            areas.Add(area);
            rows.Add(reader.Capture(GridGrammar.Track) is [var size] ? size : CssToken.Ident("auto"));
            TakeNames();
        } while (!reader.AtEnd);

        return [new([.. rows]), columns, new([.. areas])];

        void TakeNames()
        {
            if (reader.Take(CssTokenKind.Brackets) is not { } names)
            {
                return;
            }

            if (rows is [.., { Kind: CssTokenKind.Brackets } before])
            {
                rows[^1] = before with { Children = [.. before.Children, .. names.Children] };
            }
            else
            {
                rows.Add(names);
            }
        }
    }
}
