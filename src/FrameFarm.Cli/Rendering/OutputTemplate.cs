using System.Text;
using System.Text.RegularExpressions;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories.Batches;

namespace FrameFarm.Cli.Rendering;

/// <summary>
/// Gives each row of a batch, at each size, a path of its own from a pattern such as <c>out/{{name}}.mp4</c>.
/// </summary>
internal sealed partial class OutputTemplate
{
    /// <summary>What most file systems allow, in bytes of UTF-8.</summary>
    private const int LongestName = 255;

    private readonly List<string> _parts;
    private readonly List<string> _names;
    private readonly bool _hasSizes;
    private readonly PathOwners _owners = new();
    private readonly Lock _lock = new();

    /// <param name="sizes">Those that each row is rendered at, in place of its own.</param>
    /// <exception cref="BadRequestException">
    /// The pattern cannot tell the rows or the sizes apart, or names a value that no row has.
    /// </exception>
    public OutputTemplate(string pattern, IReadOnlyList<Row> rows, IReadOnlyList<FrameSize>? sizes = null)
    {
        // Beside a placeholder, a backslash ends a folder's name on every system, as it does on Windows.
        _parts =
        [
            .. pattern.Split('/').SelectMany(part => Placeholder().IsMatch(part) ? part.Split('\\') : [part]),
        ];
        _names = [.. Placeholder().Matches(pattern).Select(match => match.Groups[1].Value)];
        _hasSizes = sizes is { Count: > 0 };
        if (sizes is not null && sizes.DistinctBy(size => WithSize(pattern, size)).Count() < sizes.Count)
        {
            throw new BadRequestException(
                $"{pattern}: two sizes would get the same name. Use {{{{width}}}}x{{{{height}}}} in it."
            );
        }

        CheckRows(pattern, rows);
    }

    /// <summary>Whether the names must be such as Windows allows.</summary>
    public bool IsForWindows { get; init; } = OperatingSystem.IsWindows();

    /// <summary>Fills only the <c>{{width}}</c> and the <c>{{height}}</c> of a pattern.</summary>
    public static string WithSize(string pattern, FrameSize size) =>
        Placeholder().Replace(pattern, match => size.NamePart(match.Groups[1].Value) ?? match.Value);

    /// <summary>Whether a row's name cannot be known until its story has told its size.</summary>
    public bool WaitsForSize(Row row) =>
        !_hasSizes
        && _names.Exists(name => FrameSize.IsSide(name) && string.IsNullOrWhiteSpace(row.NamePart(name)));

    /// <param name="size">One of the sizes, or the row's own if the name waits for it.</param>
    /// <exception cref="BadRequestException">
    /// The row's values make no name, or one that is taken or leads elsewhere.
    /// </exception>
    public string Take(Row row, FrameSize? size = null)
    {
        var path = string.Join('/', _parts.Select(part => Fill(part, row, size)));
        lock (_lock)
        {
            return _owners.Claim(path, row) is not { } owner
                ? path
                : throw new BadRequestException(
                    $"Row {owner} is already written to {path}. Add {{{{row}}}} to the name to tell them apart."
                );
        }
    }

    private void CheckRows(string pattern, IReadOnlyList<Row> rows)
    {
        var sound = rows.Where(row => row.Fault is null).ToList();
        var columns = _names.FindAll(name => !FrameSize.IsSide(name));
        var unknown = columns.Find(name => sound.Count > 0 && sound.All(row => row.NamePart(name) is null));
        var isOneName = (_hasSizes ? columns : _names).Count == 0;
        if (unknown is not null || (isOneName && rows.Count > 1))
        {
            var known = sound
                .Take(1)
                .SelectMany(row => row.Values.Select(value => value.Key))
                .Concat(["row", "width", "height"])
                .Distinct();
            var fault = unknown is null ? "every row would get this same name" : $"no row has \"{unknown}\"";
            throw new BadRequestException(
                $"{pattern}: {fault}. Use one of {string.Join(", ", known.Select(name => $"{{{{{name}}}}}"))} in it."
            );
        }
    }

    /// <summary>Fills one folder's or file's name. A row's values must not lead out of it.</summary>
    private string Fill(string part, Row row, FrameSize? size)
    {
        var filled = Placeholder().Replace(part, match => ValueOf(match.Groups[1].Value, row, size));
        if (filled != part && FaultOf(filled) is { } fault)
        {
            throw new BadRequestException(
                $"\"{filled}\" cannot be a file's name{fault}. Name the outputs by another value, or by {{{{row}}}}."
            );
        }

        return filled;
    }

    /// <summary>Null for a name that will do.</summary>
    private string? FaultOf(string name)
    {
        if (name is "." or ".." || name.AsSpan().ContainsAny('/', '\\') || name.Any(char.IsControl))
        {
            return "";
        }

        if (Encoding.UTF8.GetByteCount(name) > LongestName)
        {
            return ", since it is too long";
        }

        return IsForWindows && ForbiddenOnWindows().IsMatch(name) ? " on Windows" : null;
    }

    private string ValueOf(string name, Row row, FrameSize? size)
    {
        var own = row.NamePart(name);
        var text = _hasSizes || string.IsNullOrWhiteSpace(own) ? size?.NamePart(name) ?? own : own;
        return string.IsNullOrWhiteSpace(text)
            ? throw new BadRequestException($"It has no \"{name}\" to name its output by.")
            : text;
    }

    [GeneratedRegex(@"\{\{+\s*([^{}]*?)\s*\}\}+")]
    private static partial Regex Placeholder();

    /// <summary>
    /// A colon would name a drive or a stream, NUL and its kin are devices with any extension, and a dot or a
    /// space at the end is dropped: https://learn.microsoft.com/windows/win32/fileio/naming-a-file
    /// </summary>
    [GeneratedRegex(
        @"[<>:""|?*]|[. ]\z|^(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[0-9¹²³]) *(\.|\z)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ForbiddenOnWindows();
}
