using FrameFarm.Html.Documents;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Stories.Files;

/// <summary>Gives a page the files that were recorded in a bundle, and no others.</summary>
internal sealed class BundledFiles(Bundle bundle) : IResourceSource
{
    public ReadOnlyMemory<byte>? Read(string url) => bundle.ReadFile(url);
}
