using System.Text.Json;
using FrameFarm.Chromium.Browsers;
using FrameFarm.Chromium.Sites;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;

namespace FrameFarm.Chromium.Playing;

/// <summary>
/// An empty page in which one of the player's modules works for the host, and no other script runs.
/// </summary>
/// <param name="module">A file of the Scripts folder, which adds its methods to the player.</param>
/// <param name="files">What the page finds round it.</param>
internal sealed class BlankPage(string module, IResourceSource files)
{
    private const string Name = "framefarm-blank.html";

    private static readonly Dictionary<string, ReadOnlyMemory<byte>> Page = new()
    {
        [PageSite.PageFile] = "<!doctype html>"u8.ToArray(),
    };

    public PageSite Site { get; } = new(Name, new OverlaidFiles(files, Page)) { RunsScripts = false };

    public int Width { get; init; } = 1;

    public int Height { get; init; } = 1;

    /// <param name="file">What errors call the story's file.</param>
    public Task<Tab> OpenAsync(Browser browser, string file, LimitSet limits, CancellationToken cancellation)
    {
        // The clock never moves in this page.
        var settings = new PlaySettings
        {
            Name = Name,
            Width = Width,
            Height = Height,
            FpsNumerator = 1,
            FpsDenominator = 1,
            Seed = 0,
            Epoch = 0,
            Vars = JsonElement.Parse("{}"),
            Modules = [module],
            Purpose = PlayPurpose.Show,
        };
        return Tab.OpenAsync(browser, Site, settings, new TabOptions(file, limits), cancellation);
    }
}
