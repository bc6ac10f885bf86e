using AngleSharp.Dom;
using FrameFarm.Html.Editing;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Native;
using FrameFarm.Stories.Reading;
using FrameFarm.Stories.Timelines;

namespace FrameFarm.Stories.Captions;

/// <summary>
/// Fills an element with the cues of the file that it names, and leaves it empty between them.
/// </summary>
internal static class CaptionTrack
{
    public const string Attribute = "data-captions";

    /// <param name="origin">When the element's scene starts, in seconds.</param>
    public static Binding Bind(IElement element, double origin, StoryBuilder story)
    {
        var stage = story.Stage;
        var evaluator = story.Evaluator;
        var src = stage.Clips.Attribute(element, Attribute)!;
        var name = Path.Combine(Path.GetDirectoryName(src.File) ?? "", Clips.ClipLibrary.NameOf(src));
        var text = TextFile.Decode(stage.Clips.Read(src, src.Text).Span, name);
        origin += stage.Clips.Attribute(element, "data-start") is { } start ? Times.Signed(start, story) : 0;

        var turns = CaptionFile
            .Read(text, name, stage.Warn)
            .SelectMany(
                (cue, index) =>
                    new[] { (Time: cue.Start, index, Html: cue.Html), (Time: cue.End, index, Html: null!) }
            )
            .GroupBy(turn => Math.Max(0, evaluator.FrameAt(origin + turn.Time)))
            .OrderBy(together => together.Key);
        var binding = new SettledBinding();
        var shown = new SortedDictionary<int, string>();
        Show(0);
        foreach (var together in turns)
        {
            foreach (var (_, index, html) in together)
            {
                if (html is null)
                {
                    shown.Remove(index);
                }
                else
                {
                    shown.TryAdd(index, html);
                }
            }

            Show(together.Key);
        }

        return binding;

        void Show(int frame) =>
            binding.Add(
                new Edit(element, EditKind.Html, "", string.Join("<br>", shown.Values)),
                new Moment(frame, 0)
            );
    }
}
