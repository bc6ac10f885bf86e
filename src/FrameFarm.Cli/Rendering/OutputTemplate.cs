using System.Text.RegularExpressions;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories.Batches;

namespace FrameFarm.Cli.Rendering;

/// <summary>
/// Gives each row of a batch a path of its own, from a pattern such as <c>out/{{name}}.mp4</c>.
/// </summary>
internal sealed partial class OutputTemplate
{
    private readonly string _pattern;
    private readonly PathOwners _owners = new();

    /// <exception cref="BadRequestException">
    /// The pattern cannot tell the rows apart, or names a value that none has.
    /// </exception>
    public OutputTemplate(string pattern, IReadOnlyList<Row> rows)
    {
        _pattern = pattern;
        var names = Placeholder().Matches(pattern).Select(match => match.Groups[1].Value).ToList();
        var sound = rows.Where(row => row.Fault is null).ToList();
        var unknown = names.Find(name => sound.Count > 0 && sound.All(row => row.NamePart(name) is null));
        if (unknown is not null || (names.Count == 0 && rows.Count > 1))
        {
            var known = sound
                .Take(1)
                .SelectMany(row => row.Values.Select(value => value.Key))
                .Append("row")
                .Distinct();
            var fault = unknown is null ? "every row would get this same name" : $"no row has \"{unknown}\"";
            throw new BadRequestException(
                $"{pattern}: {fault}. Use one of {string.Join(", ", known.Select(name => $"{{{{{name}}}}}"))} in it."
            );
        }
    }

    /// <exception cref="BadRequestException">
    /// The row's values make no name, or one that is taken or leads elsewhere.
    /// </exception>
    public string Take(Row row)
    {
        var path = string.Join('/', _pattern.Split('/').Select(part => Fill(part, row)));
        if (_owners.Claim(path, row) is { } owner)
        {
            throw new BadRequestException(
                $"Row {owner} is already written to {path}. Add {{{{row}}}} to the name to tell them apart."
            );
        }

        return path;
    }

    /// <summary>Fills one folder's or file's name. A row's values must not lead out of it.</summary>
    private static string Fill(string part, Row row)
    {
        var filled = Placeholder().Replace(part, match => ValueOf(match.Groups[1].Value, row));
        var leadsOut = filled is "." or ".." || filled.AsSpan().ContainsAny('/', '\\');
        if (filled != part && (leadsOut || filled.Any(char.IsControl)))
        {
            throw new BadRequestException(
                $"\"{filled}\" cannot be a file's name. Name the outputs by another value, or by {{{{row}}}}."
            );
        }

        return filled;
    }

    private static string ValueOf(string name, Row row)
    {
        var text = row.NamePart(name);
        return string.IsNullOrWhiteSpace(text)
            ? throw new BadRequestException($"It has no \"{name}\" to name its output by.")
            : text;
    }

    [GeneratedRegex(@"\{\{+\s*([^{}]*?)\s*\}\}+")]
    private static partial Regex Placeholder();
}
