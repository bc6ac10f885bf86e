using AngleSharp.Dom;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Html.Editing;
using FrameFarm.Playback.Clips;
using FrameFarm.Playback.Elements;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Compiling.Tracks;

/// <summary>
/// Fills an element with the cues of the file that it names, and leaves it empty between them.
/// </summary>
internal static class CaptionTrack
{
    public const string Attribute = "data-captions";

    /// <param name="origin">When the element's scene starts, in seconds.</param>
    public static Binding Bind(IElement element, double origin, StoryBuilder story)
    {
        var document = story.Document;
        var evaluator = story.Evaluator;
        var src = document.Clips.Attribute(element, Attribute)!;
        var name = Path.Combine(Path.GetDirectoryName(src.File) ?? "", ClipLibrary.NameOf(src.Text));
        var text = TextFile.Decode(document.Clips.Read(src.Text, src).Span, name);
        origin += document.Clips.Attribute(element, "data-start") is { } start
            ? Times.Signed(start, story)
            : 0;

        var turns = CaptionFile
            .Read(text, name, document.Warn)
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
