using FrameFarm.Html.Documents;
using FrameFarm.Html.Fonts;
using FrameFarm.Limits;

namespace FrameFarm.Html.Tests.Harness;

/// <summary>Opens pages with the machine's fonts.</summary>
internal static class TestPage
{
    public const int DefaultWidth = 240;
    public const int DefaultHeight = 160;

    public static string PagesFolder { get; } = Repository.PathOf("tests", "FrameFarm.Html.Tests", "Pages");

    /// <param name="folder">
    /// What the page's URLs are relative to: by default, the folder of the fixtures.
    /// </param>
    public static Page Open(
        string html,
        int width = DefaultWidth,
        int height = DefaultHeight,
        string? folder = null,
        IFontSource? fonts = null
    ) =>
        new(
            new PageSource(html, "page.html", width, height),
            new FolderSource(folder ?? PagesFolder),
            fonts ?? new MachineFonts(),
            new Budget(LimitSet.Defaults)
        );

    public static Page OpenFile(string path, int width = DefaultWidth, int height = DefaultHeight) =>
        Open(File.ReadAllText(path), width, height, Path.GetDirectoryName(path));

    private sealed class FolderSource(string folder) : IResourceSource
    {
        public ReadOnlyMemory<byte>? Read(string url)
        {
            var path = Path.Combine(folder, url);
            if (!File.Exists(path))
            {
                return null;
            }

            return File.ReadAllBytes(path);
        }
    }
}
