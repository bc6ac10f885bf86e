using FrameFarm.Farm.Preparing;

namespace FrameFarm.Server.Projects;

/// <summary>Finds the story among the files of an unpacked zip.</summary>
internal static class StoryFinder
{
    private const int MostListed = 5;

    private static readonly string[] UsualNames = ["story.yaml", "story.yml", "story.json", "index.html"];

    /// <summary>
    /// Where no file has a usual name, the first of these kinds that there is any of decides.
    /// </summary>
    private static readonly string[][] Kinds =
    [
        [".yaml", ".yml"],
        [".html", ".htm"],
        [".json", ".lottie"],
    ];

    /// <param name="named">The story's path in the zip, if its sender has said.</param>
    /// <exception cref="ProjectException">
    /// There is no such file, or it is not plain which is meant.
    /// </exception>
    public static string Find(string folder, string? named)
    {
        var top = Descend(folder);
        var file = named is null ? Choose(top) : Locate(named, folder, top);
        var isABeamerProject = File.Exists(Path.Combine(Path.GetDirectoryName(file)!, "abeamer.ini"));
        return isABeamerProject && HasExtension(file, Kinds[1])
            ? throw new ProjectException(
                "This is an ABeamer project, whose script a farm does not run. Make a story.json or a bundle of it "
                    + "with framefarm teleport, and send that."
            )
            : file;
    }

    /// <summary>People zip the folder as often as they zip what is in it.</summary>
    private static string Descend(string folder) =>
        Visible(Directory.GetFileSystemEntries(folder)) is [var only] && Directory.Exists(only)
            ? Descend(only)
            : folder;

    private static string Choose(string folder)
    {
        var files = Visible(Directory.GetFiles(folder));
        var usual = UsualNames.SelectMany(name => files.Where(file => IsNamed(file, name))).FirstOrDefault();
        var candidates = Kinds.Select(kind => files.FindAll(file => HasExtension(file, kind)));
        return usual
            ?? candidates.FirstOrDefault(some => some.Count > 0) switch
            {
                [var only] => only,
                null => throw new ProjectException(
                    "The zip has no story.yaml, story.json or index.html at its top. Give the story's path in it "
                        + "as story=PATH."
                ),
                var several => throw new ProjectException(
                    $"The zip has several stories: {NamesOf(several)}. Call one story.yaml, or give story=PATH."
                ),
            };
    }

    private static string Locate(string named, params string[] folders)
    {
        var parts = ProjectArchive.PartsOf(named) ?? [];
        var file = folders.Select(folder => Path.Combine([folder, .. parts])).FirstOrDefault(File.Exists);
        return file is not null && HasExtension(file, [.. Kinds.SelectMany(kind => kind)])
            ? file
            : throw new ProjectException(
                $"story: the zip has no story at \"{named}\". Give the path of its file."
            );
    }

    private static string NamesOf(List<string> files) =>
        string.Join(", ", files.Take(MostListed).Select(Path.GetFileName));

    private static List<string> Visible(string[] paths) =>
        [
            .. paths
                .Where(path => Path.GetFileName(path) is not (['.', ..] or "Thumbs.db" or "desktop.ini"))
                .Order(StringComparer.Ordinal),
        ];

    private static bool IsNamed(string file, string name) =>
        Path.GetFileName(file).Equals(name, StringComparison.OrdinalIgnoreCase);

    private static bool HasExtension(string file, string[] extensions) =>
        extensions.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase);
}
