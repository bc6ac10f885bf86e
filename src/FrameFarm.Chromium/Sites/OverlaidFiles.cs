using FrameFarm.Html.Documents;

namespace FrameFarm.Chromium.Sites;

/// <summary>A story's files, with some that FrameFarm has made laid over them.</summary>
internal sealed class OverlaidFiles(
    IResourceSource files,
    IReadOnlyDictionary<string, ReadOnlyMemory<byte>> made
) : IResourceSource
{
    public ReadOnlyMemory<byte>? Read(string url) =>
        made.TryGetValue(url, out var content) ? content : files.Read(url);

    public string? Explain(string url) => files.Explain(url);
}
