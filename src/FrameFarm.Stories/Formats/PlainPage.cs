using System.Text;
using FrameFarm.Html;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Reading;

namespace FrameFarm.Stories.Formats;

/// <summary>An HTML page, as a story of one frame.</summary>
internal sealed class PlainPage(ReadOnlySpan<byte> html, string file) : StorySource
{
    public const string Format = "page";

    private readonly string _html = Encoding.UTF8.GetString(html);

    public override int Width => 1280;

    public override int Height => 720;

    public override int Fps => 30;

    public override Datum Place { get; } = new(null, file, line: 0, column: 0);

    public override PageSource PageAt(int width, int height) => new(_html, Path.GetFileName(file), width, height);

    public override Stage StageOn(Page page) => new(page, page.Document.DocumentElement);

    public override Plan Build(StoryBuilder story) => new(frameCount: 1);
}
