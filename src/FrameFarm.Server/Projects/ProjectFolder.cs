using FrameFarm.Compiling.Inputs;
using FrameFarm.Farm.Files;
using FrameFarm.Farm.Orders;
using FrameFarm.Farm.Preparing;
using FrameFarm.Farm.Stores;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Files;

namespace FrameFarm.Server.Projects;

/// <summary>
/// A story from the store, alone in a folder of this machine with the files that came with it.
/// </summary>
internal sealed class ProjectFolder : IDisposable
{
    private readonly ScratchPath _scratch;
    private IReadOnlyList<StoryInput>? _inputs;

    private ProjectFolder(string parent)
    {
        _scratch = ScratchPath.Claimed(parent);
        Directory.CreateDirectory(_scratch.Path);
    }

    public string StoryFile { get; private set; } = "";

    /// <summary>It came with no folder of its own.</summary>
    public bool IsLone { get; private set; }

    public string StoryFolder => Path.GetDirectoryName(StoryFile)!;

    /// <exception cref="ProjectException">It cannot be unpacked, or has no story.</exception>
    public static Task<ProjectFolder> FetchAsync(
        StoredFile project,
        IStore store,
        string parent,
        LimitSet limits
    ) => FillAsync(parent, folder => folder.FetchAsync(project, store, limits));

    /// <summary>A copy that has a job's own files too.</summary>
    public Task<ProjectFolder> WithAsync(OwnFiles files, IStore store) =>
        FillAsync(Path.GetDirectoryName(_scratch.Path)!, copy => copy.CopyAsync(this, files, store));

    /// <summary>As its sender needs it, with paths that count from the story's folder.</summary>
    public string Describe(Diagnostic diagnostic) => SentStories.Describe(diagnostic, StoryFolder);

    /// <summary>The story's variables, which are the same for any values.</summary>
    /// <exception cref="StoryException">Its file cannot be parsed.</exception>
    public IReadOnlyList<StoryInput> InputsWith(StoryOptions options) =>
        _inputs ??= StoryLoader.InputsOf(StoryFile, options);

    /// <summary>All its scenes, pages, style sheets and scripts as one text.</summary>
    public string ReadCode() =>
        string.Join(
            '\n',
            Directory
                .EnumerateFiles(StoryFolder, "*", SearchOption.AllDirectories)
                .Where(path => !OwnFiles.MayBeOne(path))
                .Select(path => DeclaredText.Decode(File.ReadAllBytes(path)).Text)
        );

    public void Dispose() => _scratch.Dispose();

    private static async Task<ProjectFolder> FillAsync(string parent, Func<ProjectFolder, Task> fill)
    {
        var folder = new ProjectFolder(parent);
        try
        {
            await fill(folder);
            return folder;
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    private async Task FetchAsync(StoredFile project, IStore store, LimitSet limits)
    {
        var key = StoreKeys.Project(project.Hash);
        var extension = Path.GetExtension(project.Name).ToLowerInvariant();
        if (extension == ".zip")
        {
            using var zip = store.NewScratch();
            await store.CopyToAsync(key, zip.Path, CancellationToken.None);
            ProjectArchive.Unpack(zip.Path, _scratch.Path, limits);
            StoryFile = StoryFinder.Find(_scratch.Path, project.Story);
            return;
        }

        var name = extension switch
        {
            ".yaml" or ".yml" or ".json" or ".lottie" => $"story{extension}",
            ".html" or ".htm" => "index.html",
            _ => throw new ProjectException(
                $"{project.Name} is not a story. Send YAML, JSON, HTML or a zip."
            ),
        };
        IsLone = true;
        StoryFile = Path.Combine(_scratch.Path, name);
        await store.CopyToAsync(key, StoryFile, CancellationToken.None);
    }

    private async Task CopyAsync(ProjectFolder original, OwnFiles files, IStore store)
    {
        IsLone = original.IsLone;
        StoryFile = Path.Combine(_scratch.Path, Path.GetFileName(original.StoryFile));
        foreach (var file in Directory.EnumerateFiles(original.StoryFolder, "*", SearchOption.AllDirectories))
        {
            File.Copy(file, MakeWayFor(Path.GetRelativePath(original.StoryFolder, file)));
        }

        foreach (var (path, file) in files.ByPath)
        {
            var copy = MakeWayFor(path);
            await store.CopyToAsync(StoreKeys.Blob(file.Hash), copy, CancellationToken.None);
            OwnFiles.CheckContent(file, copy);
        }
    }

    private string MakeWayFor(string relativePath)
    {
        var path = Path.Combine(_scratch.Path, relativePath);
        var folders = relativePath.Split('/')[..^1];
        if (Directory.Exists(path) || ProjectArchive.IsBlockedByFile(_scratch.Path, folders))
        {
            throw new ProjectException(
                $"The job's file {relativePath} clashes with a name in the template. Rename it."
            );
        }

        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }
}
