using FrameFarm.Html;
using FrameFarm.Limits;

namespace FrameFarm.Stories.Bundles;

/// <summary>Gives a page the files round its story, each read once, and keeps them for the bundle.</summary>
/// <param name="confined">Whether to refuse files outside the folder, be it by <c>..</c> or by a link.</param>
internal sealed class FolderFiles(string folder, bool confined, Action<string>? onFile = null) : IResourceSource
{
    private readonly Dictionary<string, ReadOnlyMemory<byte>> _read = [];
    private long _bytes;

    /// <summary>By the URL that each was asked for.</summary>
    public IReadOnlyDictionary<string, ReadOnlyMemory<byte>> Files => _read;

    public ReadOnlyMemory<byte>? Read(string url)
    {
        if (_read.TryGetValue(url, out var known))
        {
            return known;
        }

        if (url.Contains('\0') || Path.IsPathRooted(url) || Uri.TryCreate(url, UriKind.Absolute, out _))
        {
            return null;
        }

        var file = new FileInfo(Path.Combine(folder, url));
        onFile?.Invoke(file.FullName);
        if (!file.Exists || (confined && !IsInside(url)))
        {
            return null;
        }

        try
        {
            // A device or a pipe has no length, and reading one might never end.
            var target = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
            Admit(target.Exists ? target.Length : 0);
            return target.Exists ? _read[url] = target.Length == 0 ? [] : File.ReadAllBytes(file.FullName) : default(ReadOnlyMemory<byte>?);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new StoryException(new Diagnostic(file.FullName, $"The file cannot be read: {error.Message}"), error);
        }
    }

    private void Admit(long bytes)
    {
        Limit.BundleFiles.CheckSoFar(_read.Count + 1);
        Limit.UnpackedSize.CheckSoFar(_bytes += bytes);
        Budget.Spare(bytes);
    }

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
