using System.IO.Enumeration;
using FrameFarm.Animation;
using FrameFarm.Html.Files;

namespace FrameFarm.Compiling.Data;

/// <summary>
/// Finds the file that a path means, where it would have worked on its author's machine or is a slip away.
/// </summary>
internal static class NearFiles
{
    private const int MostSearched = 5000;
    private const int DeepestSearched = 4;

    /// <summary>
    /// The paths under a folder that differ from this one only in case, in how accents are composed, or by
    /// <c>%20</c>.
    /// </summary>
    /// <param name="followLinks">Whether to look into folders that are links.</param>
    public static List<string> Spellings(string folder, string path, bool followLinks)
    {
        List<string> found = [""];
        foreach (var segment in WithSlashes(path).Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            found =
            [
                .. found.SelectMany(parent =>
                    NamesLike(segment, Path.Join(folder, parent)).Select(name => Path.Join(parent, name))
                ),
            ];
        }

        return
        [
            .. found
                .Where(one => File.Exists(Path.Join(folder, one)))
                .Select(WithSlashes)
                .Order(StringComparer.Ordinal),
        ];

        IEnumerable<string> NamesLike(string segment, string parent) =>
            segment is "." or ".."
                ? [segment]
                : EntriesOf(parent, depth: 0)
                    .Where(name =>
                        Plain(name) == Plain(segment)
                        && (followLinks || new FileInfo(Path.Join(parent, name)).LinkTarget is null)
                    );
    }

    /// <summary>
    /// The path under a folder of the file of this name in another folder, or with another extension, or a
    /// slip away.
    /// </summary>
    public static string? Nearest(string folder, string path, int depth = DeepestSearched)
    {
        var name = Plain(WithSlashes(path).Split('/')[^1]);
        var files = EntriesOf(folder, depth)
            .Take(MostSearched)
            .Where(file => File.Exists(Path.Join(folder, file)))
            .Select(WithSlashes)
            .Order(StringComparer.Ordinal)
            .ToLookup(file => Plain(Path.GetFileName(file)));
        var names = files.Select(group => group.Key).ToList();
        var stem = Path.GetFileNameWithoutExtension(name);
        var kind = Path.GetExtension(name);
        var stems = names
            .Where(other => Path.GetExtension(other) == kind)
            .Select(other => Path.GetFileNameWithoutExtension(other));
        var nearest = files.Contains(name)
            ? name
            : names.Find(other =>
                Path.GetFileNameWithoutExtension(other) is var rest && (rest == stem || rest == name)
            ) ?? (Spelling.Nearest(stem, stems) is { } meant ? meant + kind : null);
        return nearest is null ? null : files[nearest].MinBy(file => file.Length);
    }

    /// <summary>What to say of a path that was given as an argument.</summary>
    public static string NoSuchFile(string path)
    {
        var folder = Path.GetDirectoryName(path) ?? "";
        var nearest = Nearest(folder == "" ? "." : folder, path, depth: 0);
        return "There is no such file or folder. "
            + $"{(nearest is null ? "Check the path." : $"Did you mean {Path.Join(folder, nearest)}?")}";
    }

    /// <summary>
    /// In JSON's or YAML's double quotes, a backslash has made a control code of the first letter of some
    /// names.
    /// </summary>
    private static string WithSlashes(string path) =>
        string.Concat(
            path.Select(letter =>
                letter == '\\' ? "/"
                : "\a\b\e\f\n\r\t\v".IndexOf(letter) is >= 0 and var code ? $"/{"abefnrtv"[code]}"
                : $"{letter}"
            )
        );

    private static string Plain(string name) => FileNames.Folded(Uri.UnescapeDataString(name).Trim());

    /// <summary>Paths from the folder. Links and hidden folders are listed, but not entered.</summary>
    private static IEnumerable<string> EntriesOf(string folder, int depth)
    {
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = depth,
            AttributesToSkip = 0,
        };
        return !Directory.Exists(folder)
            ? Enumerable.Empty<string>()
            : new FileSystemEnumerable<string>(
                folder,
                (ref entry) => Path.GetRelativePath(folder, entry.ToFullPath()),
                options
            )
            {
                ShouldRecursePredicate = (ref entry) =>
                    !entry.IsHidden
                    && !entry.Attributes.HasFlag(FileAttributes.ReparsePoint)
                    && entry.FileName is not "node_modules",
            };
    }
}
