using FrameFarm.Bundles;
using FrameFarm.Compiling.Data;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Playback.Documents;
using FrameFarm.Stories.Downloads;
using FrameFarm.Stories.Sass;

namespace FrameFarm.Stories.Files;

/// <summary>Gives a page the files round its story, each read once, and keeps them for the bundle.</summary>
/// <param name="options">
/// With <see cref="StoryOptions.ConfineFiles"/>, no <c>..</c> or link leads out of the folder, and no URL
/// but one on a listed host.
/// </param>
internal sealed class FolderFiles(string folder, StoryOptions options, Budget budget) : IResourceSource
{
    private readonly Dictionary<string, ReadOnlyMemory<byte>> _read = options.GivenFiles?.ToDictionary()
        ?? [];
    private readonly Downloader? _downloader =
        options.ConfineFiles && options.Downloader?.IsListed is null ? null : options.Downloader;
    private long _bytes;
    private long _held;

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

        if (_downloader?.ReadForwarding(url) is { } address)
        {
            return address;
        }

        var content = url switch
        {
            CodeBlocks.OnSwitch => "yes"u8.ToArray(),
            _ when SassFiles.SourceOf(url) is { } source => CompileSass(source),
            _ when Downloader.Takes(url) => Download(url),
            _ => ReadFromFolder(url),
        };
        if (content is { } bytes)
        {
            _read[url] = bytes;
        }

        return content;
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

        if (options.WhyMissing is { } reason)
        {
            return reason;
        }

        if (options.ConfineFiles && !IsInside(url))
        {
            return "was not found: here, only the files in the story's own folder are read, and no links. "
                + "Copy it there.";
        }

        if (IsRelative(url) && SpellingsOf(url) is [var one, var other, ..])
        {
            return $"could be {one} or {other}. Write the name just as the file has it.";
        }

        if (NearFiles.Nearest(folder, url) is { } nearest && nearest != url)
        {
            return $"was not found. Did you mean {nearest}?";
        }

        var hasDriveLetter = url is [_, ':', '/' or '\\', ..];
        if (hasDriveLetter || (!options.ConfineFiles && File.Exists($"/{url.TrimStart('/')}")))
        {
            return "was not found: a path counts from the story's folder. "
                + "Copy the file there, and name it from there.";
        }

        return null;
    }

    private static bool IsRelative(string url) =>
        !Path.IsPathRooted(url) && !Uri.TryCreate(url, UriKind.Absolute, out _);

    private ReadOnlyMemory<byte>? Download(string url)
    {
        var content = _downloader?.Fetch(url).Content;
        Admit(content?.Length ?? 0);
        return content is null ? None : content;
    }

    /// <summary>Only the CSS goes into the bundle, so a renderer needs no Sass.</summary>
    private ReadOnlyMemory<byte>? CompileSass(string url)
    {
        if (Downloader.Takes(url))
        {
            const string Message =
                "Sass at a URL is not compiled. Save it beside the story, or link to its CSS.";
            throw new StoryException(new Diagnostic(url, Message));
        }

        if (ReadFromFolder(url) is not { } content)
        {
            return None;
        }

        var sources = SassSources.Gather(url, content, ReadPartial, budget);
        var css = new SassCompiler(folder, options, budget).Compile(sources);
        Admit(css.Length);
        return css;

        ReadOnlyMemory<byte>? ReadPartial(string path) =>
            !path.Contains('\0') && IsRelative(path) && Exactly(path) is { } file ? ReadFile(file) : None;
    }

    private ReadOnlyMemory<byte>? ReadFromFolder(string url)
    {
        if (url.Contains('\0') || !IsRelative(url))
        {
            return None;
        }

        return Locate(url) is { } file ? ReadFile(file) : None;
    }

    private ReadOnlyMemory<byte>? ReadFile(FileInfo file)
    {
        try
        {
            var target = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
            if (!target.Exists)
            {
                return None;
            }

            // A device or a pipe has no length, and reading one might never end.
            if (target.Length == 0)
            {
                return ReadOnlyMemory<byte>.Empty;
            }

            if (options.LeavesFilesOnDisk)
            {
                return FileOnDisk.Of(target);
            }

            if (LongFileOnDisk.TryOpen(target, budget) is { } footage)
            {
                Count(footage.Length);
                return footage.Memory;
            }

            Admit(target.Length);
            return File.ReadAllBytes(file.FullName);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var diagnostic = new Diagnostic(file.FullName, $"The file cannot be read: {error.Message}");
            throw new StoryException(diagnostic, error);
        }
    }

    /// <summary>Counts one more file that is held in memory.</summary>
    private void Admit(long bytes)
    {
        Count(bytes);
        _held += bytes;
        budget.Limits.CheckHeld(_held);
        budget.Spare(bytes);
    }

    /// <summary>Counts one more file against the limits of a bundle.</summary>
    private void Count(long bytes)
    {
        budget.Limits.CheckSoFar(Limit.BundleFiles, _read.Count + 1);
        _bytes += bytes;
        budget.Limits.CheckSoFar(Limit.UnpackedSize, _bytes);
    }

    /// <summary>The file at a path, or else the only one whose path is another spelling of it.</summary>
    private FileInfo? Locate(string path)
    {
        if (Exactly(path) is { } file)
        {
            return file;
        }

        return MayRead(path) && SpellingsOf(path) is [var meant] ? Exactly(meant) : null;
    }

    private List<string> SpellingsOf(string path) =>
        NearFiles.Spellings(folder, path, followLinks: !options.ConfineFiles);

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
