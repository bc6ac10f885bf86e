using AngleSharp.Dom;
using FrameFarm.Html;
using FrameFarm.Stories;

namespace FrameFarm.Scripting.Projects;

/// <summary>A script of the project's own.</summary>
/// <param name="FirstLine">Where the code starts in its file.</param>
internal sealed record ProjectScript(string Code, string File, int FirstLine)
{
    /// <summary>A page's scripts, in the order in which a browser runs them.</summary>
    public static List<ProjectScript> AllOf(IDocument document, string pageFile, IResourceSource files) =>
    [
        .. document.QuerySelectorAll("script")
            .Where(tag => IsCode(tag) && !LibraryTags.IsBuiltIn(tag))
            .OrderBy(tag => tag.HasAttribute("defer") && tag.HasAttribute("src"))
            .Select(tag => Read(tag, pageFile, files)),
    ];

    /// <summary>The file that a relative URL names, or null if the URL is for the network.</summary>
    public static string? FileAt(string url, string pageFile) =>
        url.StartsWith("//", StringComparison.Ordinal) || url.Contains("://", StringComparison.Ordinal)
            ? null
            : Path.Combine(Path.GetDirectoryName(pageFile) ?? "", Uri.UnescapeDataString(url.Split('?', '#')[0]).TrimStart('/'));

    /// <summary>Asks the page's own source, so that its limits hold for scripts too, and a preview learns of the file.</summary>
    public static bool MayRead(string file, string pageFile, IResourceSource files) =>
        files.Read(Path.GetRelativePath(Path.GetDirectoryName(Path.GetFullPath(pageFile))!, file)) is not null;

    public static bool IsCode(IElement tag) => (tag.GetAttribute("type") ?? "").Trim().ToUpperInvariant() is var type
        && (type is "" or "MODULE" || type.EndsWith("/JAVASCRIPT", StringComparison.Ordinal));

    private static ProjectScript Read(IElement tag, string pageFile, IResourceSource files)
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

        var file = FileAt(url, pageFile) ?? throw Error($"The script {url} is not fetched. Copy it into the project.");
        return MayRead(file, pageFile, files)
            ? new ProjectScript(Project.ReadText(file), file, FirstLine: 1)
            : throw Error($"The script {url} was not found. Check its name, and compile it if it is written in TypeScript.");

        StoryException Error(string message) => new(new Diagnostic(pageFile, position.Line, position.Column, "", message));
    }
}
