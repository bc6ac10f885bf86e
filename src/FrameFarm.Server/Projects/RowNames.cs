using System.Text.RegularExpressions;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Preparing;
using FrameFarm.Stories.Batches;

namespace FrameFarm.Server.Projects;

/// <summary>Names the jobs of a batch's rows, and so their files in its zip.</summary>
internal sealed partial class RowNames
{
    private readonly string _pattern;
    private readonly int _digits;

    /// <param name="pattern">With no placeholder, each row's number is added to it.</param>
    /// <exception cref="ProjectException">It names a column that no row has.</exception>
    public RowNames(string pattern, IReadOnlyList<Row> rows)
    {
        _pattern = pattern;
        _digits = $"{rows.Count}".Length;
        var sound = rows.Where(row => row.Fault is null).ToList();
        if (sound is [] || ColumnsIn(pattern).FirstOrDefault(IsUnknown) is not { } unknown)
        {
            return;
        }

        var known = sound[0].Values.Select(value => value.Key).Append("row").Distinct();
        throw new ProjectException($"name: no row has \"{unknown}\". Use one of {string.Join(", ", known)}.");

        bool IsUnknown(string column) => sound.TrueForAll(row => row.NamePart(column) is null);
    }

    public static IEnumerable<string> ColumnsIn(string pattern) =>
        Placeholder().Matches(pattern).Select(match => match.Groups[1].Value);

    public string? Of(Row row)
    {
        var name = Placeholder().IsMatch(_pattern)
            ? Placeholder().Replace(_pattern, match => row.NamePart(match.Groups[1].Value) ?? "")
            : $"{_pattern}-{$"{row.Number}".PadLeft(_digits, '0')}";
        return JobLabels.Name(name);
    }

    [GeneratedRegex(@"\{\{+\s*([^{}]*?)\s*\}\}+")]
    private static partial Regex Placeholder();
}
