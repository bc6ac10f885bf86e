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

    public static ValueList<CssToken>[]? Flex(ValueReader reader, Longhand[] longhands)
    {
        if (reader.Take("none"))
        {
            return [Zero, Zero, []];
        }

        var parts = CommonShorthands.Claim(
            reader,
            each => each.Number(min: 0) is { } grow ? each.Number(min: 0) ?? grow : null,
            longhands[2].Kind.Read
        );
        return parts is [var factors, var basis]
            ?
            [
                factors.IsEmpty ? One : factors.Slice(..1),
                factors.Count > 1 ? factors.Slice(1..) : One,
                basis.IsEmpty ? NoPercent : basis,
            ]
            : null;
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
            lines.Add(lines[Math.Max(lines.Count - 2, 0)] is [{ Kind: CssTokenKind.Ident }] name ? name : []);
        }

        return [.. lines];
    }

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

    public static ValueList<CssToken>[]? GridTemplate(ValueReader reader, Longhand[] longhands) =>
        reader.TakeRest().Split('/') switch
        {
            [[{ Name: "none", Kind: CssTokenKind.Ident }]] =>
            [
                [],
                [],
                [],
            ],
            [var rows] => RowsWithAreas(reader.Over(rows), []),
            [{ IsEmpty: false } rows, { IsEmpty: false } columns] => rows.Any(token =>
                token.Kind == CssTokenKind.String
            )
                ? RowsWithAreas(reader.Over(rows), columns)
                : [rows, columns, []],
            _ => null,
        };

    public static ValueList<CssToken>[]? Grid(ValueReader reader, Longhand[] longhands)
    {
        var all = reader.TakeRest();
        if (all.Split('/') is [{ IsEmpty: false } rows, { IsEmpty: false } columns])
        {
            if (AutoFlow(reader.Over(rows), "row") is var (rowFlow, autoRows))
            {
                return
                [
                    [],
                    columns,
                    [],
                    rowFlow,
                    autoRows,
                    [],
                ];
            }

            if (AutoFlow(reader.Over(columns), "column") is var (columnFlow, autoColumns))
            {
                return [rows, [], [], columnFlow, [], autoColumns];
            }
        }

        return GridTemplate(reader.Over(all), longhands) is { } template ? [.. template, [], [], []] : null;
    }

    private static (ValueList<CssToken> Flow, ValueList<CssToken> Tracks)? AutoFlow(
        ValueReader reader,
        string axis
    ) =>
        CommonShorthands.Claim(reader, each => each.Keyword("auto-flow"), each => each.Keyword("dense"))
            is [{ IsEmpty: false }, var dense]
            ? ([CssToken.Ident(axis), .. dense], reader.TakeRest())
            : null;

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
        return
        [
            [.. rows],
            columns,
            [.. areas],
        ];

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
