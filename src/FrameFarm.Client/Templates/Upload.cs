using FrameFarm.Farm.Files;

namespace FrameFarm.Farm.Templates;

/// <summary>A file to be sent to a farm.</summary>
/// <param name="FileName">Its extension tells what kind of file it is.</param>
/// <param name="Open">Gives the content from its start. It is called again if the request is repeated.</param>
public sealed record Upload(string FileName, Func<Stream> Open)
{
    /// <summary>
    /// For a job's own file, the variable that is to name it. With none, the story finds it by its
    /// <see cref="FileName"/>.
    /// </summary>
    public string? Variable { get; init; }

    /// <summary>For a zip with several stories, the path in it of the one that is meant.</summary>
    public string? Story { get; init; }

    /// <summary>Its hash, once the farm has it as a blob.</summary>
    internal string? Blob { get; init; }

    /// <summary>A file on this machine, which is read when it is sent.</summary>
    public static Upload FromFile(string path) => new(Path.GetFileName(path), () => File.OpenRead(path));

    /// <summary>
    /// A zip of a story's folder, which is made when it is sent. It leaves out hidden files and folders,
    /// <c>node_modules</c>, and links that lead out of the folder.
    /// </summary>
    public static Upload FromFolder(string path) => FromFiles(() => FolderContents.Of(path));

    /// <summary>A file that is in memory.</summary>
    public static Upload FromBytes(string fileName, byte[] content) =>
        new(fileName, () => new MemoryStream(content, writable: false));

    /// <summary>A zip of just these files.</summary>
    internal static Upload FromFiles(Func<IEnumerable<FolderEntry>> list) =>
        new("story.zip", () => ProjectZip.Open(list()));
}
