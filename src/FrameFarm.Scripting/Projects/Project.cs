using FrameFarm.Compiling.Data;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Options;

namespace FrameFarm.Scripting.Projects;

/// <summary>An ABeamer or BeamToIX project: a page whose script builds a story, and its settings.</summary>
/// <param name="Folder">What <c>__PROJDIR__</c> stands for.</param>
/// <param name="Library">Either abeamer or beamtoix.</param>
internal sealed record Project(string Folder, string PageFile, string Library, ProjectConfig Config)
{
    private static readonly string[] ConfigNames = ["abeamer.ini", "beamtoix.scss", "beamtoix.ini"];

    /// <summary>
    /// The project at a path, or null if that is some other kind of story. No script is run.
    /// </summary>
    /// <param name="path">A project's folder, its page or its settings.</param>
    /// <param name="configFile">Settings to use in place of the project's own.</param>
    /// <exception cref="StoryException">The settings are wrong.</exception>
    public static Project? Find(string path, LimitSet limits, string? configFile = null)
    {
        var extension = Path.GetExtension(path).ToUpperInvariant();
        var isFolder = Directory.Exists(path);
        var isPage = extension is ".HTML" or ".HTM";
        var isConfig = !isFolder && (extension is ".INI" or ".SCSS" || path == configFile);
        if (!isFolder && !isPage && !isConfig)
        {
            return null;
        }

        var folder = isFolder ? path : FolderOf(path);
        configFile ??= isConfig ? path : ConfigIn(folder);
        var config = configFile is null ? new ProjectConfig() : ProjectConfig.Read(configFile, limits);
        var page = isPage && !isFolder ? path : PageOf(folder, config);
        if (File.Exists(page) && LibraryOf(page, new Budget(limits)) is { } library)
        {
            return new Project(folder, page, library, config);
        }

        // A folder whose settings name a missing page may still hold a teleported story.
        var namesMissingPage = config.File is not null && !isPage && !File.Exists(page);
        if (isConfig || (namesMissingPage && !File.Exists(Path.Combine(folder, "story.json"))))
        {
            var message = $"There is no page that loads ABeamer at {page}. Set \"file\" to one.";
            throw new StoryException(new Diagnostic(configFile!, message));
        }

        return null;
    }

    /// <summary>
    /// The files that decide whether a path is a project, and with what settings. They need not exist.
    /// </summary>
    public static IEnumerable<string> FilesAt(string path)
    {
        var folder = Directory.Exists(path) ? path : Path.GetDirectoryName(path) ?? "";
        return ConfigNames.Append("index.html").Select(name => Path.Combine(folder, name)).Append(path);
    }

    /// <summary>Replaces <c>__PROJDIR__</c> in a path.</summary>
    public static string Expand(string path, string folder) =>
        path.Replace('\\', '/')
            .Replace("__PROJDIR__", Path.TrimEndingDirectorySeparator(folder), StringComparison.Ordinal);

    private static string FolderOf(string file) =>
        Path.GetDirectoryName(file) is { Length: > 0 } folder ? folder : ".";

    private static string? ConfigIn(string folder) =>
        ConfigNames.Select(name => Path.Combine(folder, name)).FirstOrDefault(File.Exists);

    private static string? LibraryOf(string page, Budget budget)
    {
        return budget.Load(page, Read, CancellationToken.None);

        string? Read() => LibraryTags.LibraryOf(Markup.Parse(TextFile.Read(page, budget.Limits), budget));
    }

    private static string PageOf(string folder, ProjectConfig config)
    {
        var named = config.File?.Replace('\\', '/') ?? "";
        var page = named.Contains("__PROJDIR__", StringComparison.Ordinal)
            ? Expand(named, folder)
            : Path.Combine(folder, named);
        return Directory.Exists(page) ? Path.Combine(page, "index.html") : page;
    }
}
