namespace FrameFarm.Html.Documents;

/// <summary>The only way in which a page reaches images, style sheets and fonts of its own.</summary>
internal interface IResourceSource
{
    /// <summary>The file's bytes, or null if there is no such file.</summary>
    /// <param name="url">
    /// A path from the document's folder with dot segments resolved, or an absolute URL. Never a data URL.
    /// </param>
    ReadOnlyMemory<byte>? Read(string url);

    /// <summary>
    /// Why <see cref="Read"/> gave nothing, if there is more to say than that the file was not found.
    /// </summary>
    /// <returns>The rest of a sentence that starts with the file's name.</returns>
    string? Explain(string url) => null;
}
