using AngleSharp.Dom;
using FrameFarm.Compiling.Data;
using FrameFarm.Html.Documents;
using FrameFarm.Stories;

namespace FrameFarm.Scripting.Projects;

/// <summary>A script of the project's own.</summary>
/// <param name="FirstLine">Where the code starts in its file.</param>
internal sealed record ProjectScript(string Code, string File, int FirstLine)
{
    /// <summary>A page's scripts, in the order in which a browser runs them.</summary>
    /// <param name="mayDownload">Whether the files include those at a URL.</param>
    public static List<ProjectScript> AllOf(
        IDocument document,
        string pageFile,
        IResourceSource files,
        bool mayDownload
    )
    {
        var tags = document
            .QuerySelectorAll("script")
            .Where(tag => IsCode(tag) && !LibraryTags.IsBuiltIn(tag));
        return [.. tags.OrderBy(IsDeferred).Select(tag => Read(tag, pageFile, files, mayDownload))];
    }

    /// <summary>The text at a URL of the project's own, or null if there is none.</summary>
    /// <remarks>
    /// It comes from the page's own source, so that its limits hold for scripts too, and a preview learns of
    /// the file.
    /// </remarks>
    public static string? TextAt(string url, string pageFile, IResourceSource files) =>
        PathOf(url) is { } path && files.Read(path) is { } bytes
            ? TextFile.Decode(bytes.Span, FileAt(path, pageFile))
            : null;

    public static bool IsCode(IElement tag)
    {
        var type = (tag.GetAttribute("type") ?? "").Trim().ToUpperInvariant();
        return type is "" or "MODULE" || type.EndsWith("/JAVASCRIPT", StringComparison.Ordinal);
    }

    /// <summary>A browser ignores <c>defer</c> on a script that is written in the page.</summary>
    private static bool IsDeferred(IElement tag) => tag.HasAttribute("defer") && tag.HasAttribute("src");

    /// <summary>From the page's folder, or null if the URL is for the network.</summary>
    private static string? PathOf(string url)
    {
        var path = Resources.Resolve("", url);
        return path.Contains("://", StringComparison.Ordinal) ? null : path;
    }

    private static string FileAt(string path, string pageFile) =>
        Path.Combine(Path.GetDirectoryName(pageFile) ?? "", path);

    private static ProjectScript Read(IElement tag, string pageFile, IResourceSource files, bool mayDownload)
    {
        var position = tag.SourceReference?.Position ?? default;
        if (tag.GetAttribute("type") == "module")
        {
            throw Error("JavaScript modules are not supported. Bundle them into one plain script.");
        }

        if (tag.GetAttribute("src") is not { } url)
        {
            return new ProjectScript(tag.TextContent, pageFile, position.Line);
        }

        if (PathOf(url) is not { } path)
        {
            return mayDownload
                ? Download(Resources.Resolve("", url))
                : throw Error($"The script {url} is not fetched. Copy it into the project.");
        }

        if (TextAt(url, pageFile, files) is { } code)
        {
            return new ProjectScript(code, FileAt(path, pageFile), FirstLine: 1);
        }

        if (files.Read(Path.ChangeExtension(path, ".ts")) is not null)
        {
            throw Error($"The script {url} was not found. Compile it from its TypeScript.");
        }

        throw Error($"The script {url} {files.Explain(path) ?? Resources.NotFound}");

        ProjectScript Download(string address) =>
            files.Read(address) is { } bytes
                ? new ProjectScript(TextFile.Decode(bytes.Span, address), address, FirstLine: 1)
                : throw Error($"The script {url} {files.Explain(address) ?? Resources.NotFound}");

        StoryException Error(string message) =>
            new(new Diagnostic(pageFile, position.Line, position.Column, "", message));
    }
}
