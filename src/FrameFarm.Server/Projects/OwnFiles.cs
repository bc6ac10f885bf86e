using System.Text;
using System.Text.Json.Nodes;
using FrameFarm.Farm.Orders;
using FrameFarm.Farm.Preparing;
using FrameFarm.Stories.Downloads;

namespace FrameFarm.Server.Projects;

/// <summary>
/// Where the files that come with a job go in its story's folder, and the variables that name them.
/// </summary>
internal sealed class OwnFiles
{
    /// <summary>
    /// A backend may pass on a customer's file with its name, and that must not replace the story's code.
    /// </summary>
    // csharpier-ignore
    private static readonly string[] Code =
    [
        ".html", ".htm", ".js", ".mjs", ".css", ".scss", ".sass", ".yaml", ".yml", ".json", ".lottie",
    ];

    private readonly OrderedDictionary<string, StoredFile> _byPath = new(StringComparer.OrdinalIgnoreCase);

    /// <exception cref="ProjectException">One cannot be a job's file, or two have one name.</exception>
    public OwnFiles(IEnumerable<StoredFile> files)
    {
        foreach (var (index, file) in files.Index())
        {
            var path = file.Variable is null
                ? PathByName(file)
                : $"job-files/{index + 1}{PlainExtensionOf(file)}";
            if (!_byPath.TryAdd(path, file))
            {
                throw new ProjectException($"Two of the job's files are called {path}. Rename one.");
            }
        }
    }

    /// <summary>By their paths from the story's folder.</summary>
    public IReadOnlyDictionary<string, StoredFile> ByPath => _byPath;

    /// <summary>Whether a job could bring the file at a path.</summary>
    public static bool MayBeOne(string path) =>
        !Code.Contains(Path.GetExtension(path.TrimEnd('.', ' ')), StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// The values, with each file's variable set to its path; or to a list, if it has several or takes one.
    /// </summary>
    public JsonObject Over(JsonObject? values, Func<string, bool> takesList)
    {
        var all = values?.DeepClone().AsObject() ?? [];
        var named = _byPath.Where(file => file.Value.Variable is not null);
        foreach (var paths in named.GroupBy(file => file.Value.Variable!, file => JsonValue.Create(file.Key)))
        {
            var isList = paths.Count() > 1 || takesList(paths.Key);
            all[paths.Key] = isList ? new JsonArray([.. paths]) : paths.Single();
        }

        return all;
    }

    /// <summary>
    /// A file that is there both for a variable and by its name need be used in only one way.
    /// </summary>
    /// <param name="isUsed">Takes a file's path and its variable.</param>
    public IEnumerable<string> WarnOfUnused(Func<string, string?, bool> isUsed) =>
        _byPath
            .GroupBy(file => (file.Value.Name, file.Value.Hash))
            .Where(copies => !copies.Any(file => isUsed(file.Key, file.Value.Variable)))
            .Select(copies =>
                $"{copies.Key.Name} came with the job, but the story does not use it. "
                + "Name its part for a variable, or set a variable to its name."
            );

    /// <param name="copy">Where the file's content is.</param>
    /// <exception cref="ProjectException">It could be read as a scene, a style sheet or a script.</exception>
    public static void CheckContent(StoredFile file, string copy)
    {
        using var content = File.OpenRead(copy);
        if (!MediaContent.IsMedia(content))
        {
            var subject = file.Variable is { } name
                ? $"The variable \"{name}\" has {file.Name}, which"
                : file.Name;
            throw new ProjectException($"{subject} {MediaContent.Refusal}")
            {
                Variable = file.Variable,
                IsInValues = true,
            };
        }
    }

    private static string PathByName(StoredFile file)
    {
        // Of a path on the sender's own machine, only the name is of use.
        var parts = ProjectArchive.PartsOf(file.Name)
            ?? ProjectArchive.PartsOf(file.Name.Split('/', '\\')[^1]);
        if (parts is not [_, ..] || parts.Any(part => Encoding.UTF8.GetByteCount(part) > 255))
        {
            throw new ProjectException($"\"{file.Name}\" cannot be a file's name. Give it a plain one.");
        }

        return MayBeOne(parts[^1])
            ? string.Join('/', parts)
            : throw new ProjectException($"{file.Name} {MediaContent.Refusal}") { IsInValues = true };
    }

    /// <summary>
    /// A file that a variable names keeps nothing else of a name that a customer may have chosen.
    /// </summary>
    private static string PlainExtensionOf(StoredFile file) =>
        Path.GetExtension(file.Name) is ['.', .. { Length: <= 5 } letters] extension
        && letters.All(char.IsAsciiLetterOrDigit)
        && MayBeOne(extension)
            ? extension
            : "";
}
