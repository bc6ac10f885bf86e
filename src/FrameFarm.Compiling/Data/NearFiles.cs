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
            found = [.. found.SelectMany(parent => PathsLike(segment, parent))];
        }

        var files = found.Where(candidate => File.Exists(Path.Join(folder, candidate)));
        return [.. files.Select(WithSlashes).Order(StringComparer.Ordinal)];

        IEnumerable<string> PathsLike(string segment, string parent)
        {
            if (segment is "." or "..")
            {
                return [Path.Join(parent, segment)];
            }

            return EntriesOf(Path.Join(folder, parent), depth: 0)
                .Where(name => Plain(name) == Plain(segment))
                .Select(name => Path.Join(parent, name))
                .Where(entry => followLinks || new FileInfo(Path.Join(folder, entry)).LinkTarget is null);
        }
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
        var nearest = files.Contains(name) ? name : NearestName(name, [.. files.Select(group => group.Key)]);
        return nearest is null ? null : files[nearest].MinBy(file => file.Length);
    }

    /// <summary>What to say of a path that was given as an argument.</summary>
    public static string NoSuchFile(string path)
    {
        var folder = Path.GetDirectoryName(path) ?? "";
        var nearest = Nearest(folder == "" ? "." : folder, path, depth: 0);
        var advice = nearest is null ? "Check the path." : $"Did you mean {Path.Join(folder, nearest)}?";
        return $"There is no such file or folder. {advice}";
    }

    /// <summary>
    /// The name with another extension, or else one with the same extension that is a slip away.
    /// </summary>
    private static string? NearestName(string name, List<string> names)
    {
        var stem = StemOf(name);
        if (names.Find(other => StemOf(other) == stem || StemOf(other) == name) is { } namesake)
        {
            return namesake;
        }

        var extension = Path.GetExtension(name);
        var stems = names.Where(other => Path.GetExtension(other) == extension).Select(StemOf);
        return Spelling.Nearest(stem, stems) is { } meant ? meant + extension : null;

        static string StemOf(string file) => Path.GetFileNameWithoutExtension(file);
    }

    /// <summary>
    /// In JSON's or YAML's double quotes, a backslash has made a control code of the first letter of some
    /// names.
    /// </summary>
    private static string WithSlashes(string path)
    {
        return string.Concat(path.Replace('\\', '/').Select(Unescape));

        static string Unescape(char letter)
        {
            var code = "\a\b\e\f\n\r\t\v".IndexOf(letter);
            return code < 0 ? $"{letter}" : $"/{"abefnrtv"[code]}";
        }
    }

    private static string Plain(string name) => FileNames.Folded(Uri.UnescapeDataString(name).Trim());

    /// <summary>Paths from the folder. Links and hidden folders are listed, but not entered.</summary>
    private static IEnumerable<string> EntriesOf(string folder, int depth)
    {
        if (!Directory.Exists(folder))
        {
            return Enumerable.Empty<string>();
        }

        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = depth,
            AttributesToSkip = 0,
        };
        return new FileSystemEnumerable<string>(folder, PathOf, options)
        {
            ShouldRecursePredicate = IsEntered,
        };

        string PathOf(ref FileSystemEntry entry) => Path.GetRelativePath(folder, entry.ToFullPath());

        static bool IsEntered(ref FileSystemEntry entry) =>
            !entry.IsHidden
            && !entry.Attributes.HasFlag(FileAttributes.ReparsePoint)
            && entry.FileName is not "node_modules";
    }
}
