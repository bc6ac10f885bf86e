using FrameFarm.Compiling.Data;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Stories.Downloads;

namespace FrameFarm.Stories.Files;

/// <summary>Gives a page the files round its story, each read once, and keeps them for the bundle.</summary>
/// <param name="options">
/// With <see cref="StoryOptions.ConfineFiles"/>, no <c>..</c>, link or URL leads out of the folder.
/// </param>
internal sealed class FolderFiles(string folder, StoryOptions options, Budget budget) : IResourceSource
{
    private readonly Dictionary<string, ReadOnlyMemory<byte>> _read = [];
    private readonly Downloader? _downloader = options.ConfineFiles ? null : options.Downloader;
    private long _bytes;

    /// <summary>By the URL that each was asked for.</summary>
    public IReadOnlyDictionary<string, ReadOnlyMemory<byte>> Files => _read;

    /// <summary>A plain null would be taken for an array, and become empty memory.</summary>
    private static ReadOnlyMemory<byte>? None => default;

    public ReadOnlyMemory<byte>? Read(string url)
    {
        if (_read.TryGetValue(url, out var known))
        {
            return known;
        }

        if (Downloader.Takes(url))
        {
            var content = _downloader?.Fetch(url).Content;
            Admit(content?.Length ?? 0);
            return content is null ? None : _read[url] = content;
        }

        return
            !url.Contains('\0') && IsRelative(url) && Locate(url) is { } file && ReadFile(file) is { } bytes
            ? _read[url] = bytes
            : None;
    }

    public string? Explain(string url)
    {
        if (Downloader.Takes(url))
        {
            return _downloader?.Fetch(url).Failure
                ?? "is not downloaded: only the command line does that, and not with --offline or in a "
                    + "preview. Save it beside the story, or pack the story with framefarm teleport.";
        }

        if (url.Contains('\0'))
        {
            return null;
        }

        if (options.ConfineFiles && !IsInside(url))
        {
            return "was not found: here, only the files in the story's own folder are read, and no links. "
                + "Copy it there.";
        }

        return IsRelative(url)
            && NearFiles.Spellings(folder, url, followLinks: !options.ConfineFiles)
                is [var one, var other, ..]
                ? $"could be {one} or {other}. Write the name just as the file has it."
            : NearFiles.Nearest(folder, url) is { } nearest && nearest != url
                ? $"was not found. Did you mean {nearest}?"
            : url is [_, ':', '/' or '\\', ..]
            || (!options.ConfineFiles && File.Exists($"/{url.TrimStart('/')}"))
                ? "was not found: a path counts from the story's folder. Copy the file there, and name it from there."
            : null;
    }

    private static bool IsRelative(string url) =>
        !Path.IsPathRooted(url) && !Uri.TryCreate(url, UriKind.Absolute, out _);

    private ReadOnlyMemory<byte>? ReadFile(FileInfo file)
    {
        try
        {
            // A device or a pipe has no length, and reading one might never end.
            var target = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
            if (!target.Exists || target.Length == 0)
            {
                return target.Exists ? ReadOnlyMemory<byte>.Empty : None;
            }

            if (options.LeavesFilesOnDisk)
            {
                return FileOnDisk.Of(target);
            }

            Admit(target.Length);
            return File.ReadAllBytes(file.FullName);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new StoryException(
                new Diagnostic(file.FullName, $"The file cannot be read: {error.Message}"),
                error
            );
        }
    }

    private void Admit(long bytes)
    {
        budget.Limits.CheckSoFar(Limit.BundleFiles, _read.Count + 1);
        budget.Limits.CheckSoFar(Limit.UnpackedSize, _bytes += bytes);
        budget.Spare(bytes);
    }

    private FileInfo? Locate(string path) =>
        Exactly(path)
        ?? (
            MayRead(path)
            && NearFiles.Spellings(folder, path, followLinks: !options.ConfineFiles) is [var meant]
                ? Exactly(meant)
                : null
        );

    private FileInfo? Exactly(string path)
    {
        var file = new FileInfo(Path.Combine(folder, path));
        options.OnFile?.Invoke(file.FullName);
        return file.Exists && MayRead(path) ? file : null;
    }

    private bool MayRead(string path) => !options.ConfineFiles || IsInside(path);

    private bool IsInside(string url)
    {
        var path = folder;
        foreach (var segment in url.Split('/', '\\'))
        {
            path = Path.Combine(path, segment);
            if (segment == ".." || new FileInfo(path).LinkTarget is not null)
            {
                return false;
            }
        }

        return true;
    }
}
