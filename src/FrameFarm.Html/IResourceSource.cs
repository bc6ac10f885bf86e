namespace FrameFarm.Html;

/// <summary>The only way in which a page reaches images, style sheets and fonts of its own.</summary>
internal interface IResourceSource
{
    /// <summary>The file's bytes, or null if there is no such file.</summary>
    /// <param name="url">A path from the document's folder with dot segments resolved, or an absolute URL. Never a data URL.</param>
    ReadOnlyMemory<byte>? Read(string url);
}
