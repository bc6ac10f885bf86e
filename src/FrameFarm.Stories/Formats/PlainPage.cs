using System.Text;
using AngleSharp.Dom;
using FrameFarm.Bundles;
using FrameFarm.Compiling;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Tracks;
using FrameFarm.Html;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Playback.Documents;

namespace FrameFarm.Stories.Formats;

/// <summary>An HTML page, as a story that lasts as long as its animations, clips and sounds.</summary>
internal class PlainPage(ReadOnlySpan<byte> html, string file) : StorySource
{
    public const string Format = "page";

    private readonly string _html = Encoding.UTF8.GetString(html);

    public override int Width => 1280;

    public override int Height => 720;

    public override FrameRate Rate => new(30, 1);

    public override Datum Place { get; } = new(null, file);

    public override PageSource PageAt(int width, int height) =>
        new(_html, Path.GetFileName(file), width, height);

    public override IElement RootIn(Page page) => page.Document.DocumentElement;

    public override void Compile(Compilation compilation)
    {
        var story = compilation.Story;
        var seconds = compilation.Options.Duration ?? LengthOf(story.Document, compilation.Media);
        if (!double.IsFinite(seconds))
        {
            var message =
                "An animation of this page never ends. "
                + "Say how long the video is with --duration, as in --duration 5s.";
            throw new StoryException(Place.Diagnose(message), new EndlessPageException());
        }

        Place.Check(story.Limits, Limit.FrameCount, seconds * story.Evaluator.Fps);
        story.Timeline.FrameCount = Math.Max(story.Evaluator.FrameAt(seconds), 1);
        if (compilation.Options.Duration is null && seconds == 0)
        {
            story.Document.Page.Bitmaps.AnimationOpened += () =>
                story.Document.Warn(
                    Place,
                    "An animated image gives a page no length, so only its first frame is shown. "
                        + "Say how long the video is with --duration, as in --duration 5s."
                );
        }
    }

    private static double LengthOf(StoryDocument document, MediaSchedule media)
    {
        var css = document.Page.StartTimeline();
        css.Advance(0, []);
        return Math.Max(
            Math.Max(css.End, document.Page.FindEndOfSmil()),
            media.EndOfMediaIn(document.Root) ?? 0
        );
    }
}
