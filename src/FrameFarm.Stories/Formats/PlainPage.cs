using System.Text;
using FrameFarm.Html;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Reading;

namespace FrameFarm.Stories.Formats;

/// <summary>An HTML page, as a story that lasts as long as its CSS animations, clips and sounds.</summary>
internal sealed class PlainPage(ReadOnlySpan<byte> html, string file) : StorySource
{
    public const string Format = "page";

    private readonly string _html = Encoding.UTF8.GetString(html);

    public override int Width => 1280;

    public override int Height => 720;

    public override int Fps => 30;

    public override Datum Place { get; } = new(null, file);

    public override PageSource PageAt(int width, int height) =>
        new(_html, Path.GetFileName(file), width, height);

    public override Stage StageOn(Page page) => new(page, page.Document.DocumentElement);

    public override Plan Build(StoryBuilder story)
    {
        var seconds = story.Setting?.Duration
            ?? Math.Max(LengthOf(story.Stage.Page), story.Media.EndOfMediaIn(story.Stage.Root) ?? 0);
        if (!double.IsFinite(seconds))
        {
            throw Place.Error(
                "An animation of this page never ends. Say how long the video is with --duration, as in --duration 5s."
            );
        }

        Place.Check(Limit.FrameCount, seconds * story.Evaluator.Fps);
        return new Plan(Math.Max(story.Evaluator.FrameAt(seconds), 1));
    }

    private static double LengthOf(Page page)
    {
        var rehearsal = page.StartTimeline();
        rehearsal.Advance(0, []);
        return rehearsal.End;
    }
}
