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
        if (document.Clips.Attribute(element, "data-start") is { } start)
        {
            origin += Times.Signed(start, story);
        }

        var changesByFrame = CaptionFile
            .Read(text, name, document.Warn, document.Budget)
            .SelectMany(ChangesOf)
            .GroupBy(change => Math.Max(0, evaluator.FrameAt(origin + change.Time)))
            .OrderBy(changes => changes.Key);

        // Cues that overlap are shown one under another, in the order of the file.
        var binding = new SettledBinding();
        var shown = new SortedDictionary<int, string>();
        Show(0);
        foreach (var changes in changesByFrame)
        {
            foreach (var (_, index, html) in changes)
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

            Show(changes.Key);
        }

        return binding;

        void Show(int frame)
        {
            document.Budget.Check();
            var html = string.Join("<br>", shown.Values);
            binding.Add(new Edit(element, EditKind.Html, "", html), new Moment(frame, 0));
        }
    }

    private static CueChange[] ChangesOf(Cue cue, int index) =>
        [new(cue.Start, index, cue.Html), new(cue.End, index, Html: null)];

    /// <summary>The cue of an index appears, or with no HTML it goes.</summary>
    private sealed record CueChange(double Time, int Index, string? Html);
}
