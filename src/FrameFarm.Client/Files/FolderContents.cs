namespace FrameFarm.Farm.Files;

/// <summary>A file of a story's folder.</summary>
/// <param name="Name">Its path from the folder, with slashes.</param>
/// <param name="Path">Where it is read from.</param>
internal sealed record FolderEntry(string Name, string Path);

/// <summary>Lists the files of a folder that may be a story's: none that is hidden or in node_modules.</summary>
internal static class FolderContents
{
    /// <summary>As many as Linux follows. More are taken for a loop.</summary>
    private const int MostLinks = 40;

    private static readonly EnumerationOptions Visible = new() { IgnoreInaccessible = true };

    /// <summary>In the order of their names. A link counts only if it leads to a place inside the folder.</summary>
    /// <exception cref="DirectoryNotFoundException">There is no such folder.</exception>
    public static IEnumerable<FolderEntry> Of(string folder)
    {
        var root = WithoutLinks(Path.GetFullPath(folder)) ?? folder;
        return Walk(prefix: "", [root]);
    }

    /// <summary>The path from a folder, with slashes, of a place inside it; or null for any other.</summary>
    public static string? NameIn(string folder, string path)
    {
        var relative = Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');
        return Path.IsPathRooted(relative) || relative.Split('/')[0] == ".." ? null : relative;
    }

    /// <param name="trail">The folders from the top to the one that is to be listed.</param>
    private static IEnumerable<FolderEntry> Walk(string prefix, string[] trail)
    {
        var entries = new DirectoryInfo(trail[^1])
            .EnumerateFileSystemInfos("*", Visible)
            .Where(entry => entry.Name is not (['.', ..] or "node_modules"))
            .OrderBy(entry => entry.Name, StringComparer.Ordinal);
        foreach (var entry in entries)
        {
            var path = entry.LinkTarget is null ? entry.FullName : WithoutLinks(entry.FullName);
            if (path is null || NameIn(trail[0], path) is null)
            {
                continue;
            }

            if (File.Exists(path))
            {
                yield return new FolderEntry(prefix + entry.Name, path);
            }
            else if (Directory.Exists(path) && !trail.Contains(path))
            {
                foreach (var inner in Walk($"{prefix}{entry.Name}/", [.. trail, path]))
                {
                    yield return inner;
                }
            }
        }
    }

    /// <summary>
    /// Null for links that go round in a circle. <see cref="FileSystemInfo.ResolveLinkTarget"/> would leave the
    /// links among a target's folders.
    /// </summary>
    private static string? WithoutLinks(string path, int linksFollowed = 0)
    {
        path = Path.TrimEndingDirectorySeparator(path);
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        if (linksFollowed > MostLinks || WithoutLinks(parent, linksFollowed) is not { } folder)
        {
            return null;
        }

        var entry = new FileInfo(Path.Combine(folder, Path.GetFileName(path)));
        return entry.LinkTarget is { } target
            ? WithoutLinks(Path.GetFullPath(target, folder), linksFollowed + 1)
            : entry.FullName;
    }
}
